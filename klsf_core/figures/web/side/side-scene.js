// The graph that all columns of runs side by side draw in one scene.

/** @import { Graph, SideBySide } from "../data" */

/** Returns the graph, with its vertices where this scene has them. @param {Graph} graph @param {SideBySide["scenes"][0]} scene */
export function graphIn(graph, { places }) {
  if (!places) return graph;
  const nodes = graph.nodes.map((node, id) => ({ ...node, x: places[id][0], y: places[id][1] }));
  return { ...graph, nodes };
}
