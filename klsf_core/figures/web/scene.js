// What one picture of a graph shows, before any of it is drawn.

/** @import { Edge, Graph } from "./data" */
import { Components } from "./components.js";

export const [IN_FOREST, CLOSES_CYCLE, REMOVED] = [0, 1, 2];

export class Scene {
  /**
   * @param {Graph} graph
   * @param {number[]} chosen
   * @param {{added?: number[], removed?: number[], beside?: number[]}} marks `beside` are the labels on show next to the graph.
   */
  constructor(graph, chosen, { added = [], removed = [], beside = [] } = {}) {
    this.graph = graph;
    this.chosen = chosen;
    this.added = added;
    this.removed = removed;
    this.onShow = [...beside, ...chosen, ...removed];
    const kept = new Set(chosen);
    this.parts = new Components(
      graph.nodes.length,
      graph.edges.filter((edge) => kept.has(edge.tag)),
    );
    const roleOf = (/** @type {Edge} */ edge) =>
      this.parts.forest.has(edge) ? IN_FOREST : kept.has(edge.tag) ? CLOSES_CYCLE : REMOVED;
    this.drawn = graph.edges
      .flatMap((edge, id) =>
        kept.has(edge.tag) || removed.includes(edge.tag) ? [{ edge, id, role: roleOf(edge) }] : [],
      )
      .sort((a, b) => a.role - b.role);
  }

  /** @param {(edge: Edge, role: number) => boolean} test */
  edgesWhere(test) {
    return this.drawn.filter(({ edge, role }) => test(edge, role)).map(({ edge }) => edge);
  }
}
