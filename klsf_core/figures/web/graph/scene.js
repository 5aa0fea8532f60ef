// What one picture of a graph shows, before any of it is drawn.

/** @import { Edge, Graph, LabelStyles } from "../data" */
import { Components } from "./components.js";

export const [IN_FOREST, CLOSES_CYCLE, REMOVED] = [0, 1, 2];

/** @typedef {{styles: LabelStyles, added?: number[], removed?: number[], offered?: number[], weights?: Record<number, number>}} Marks */

export class Scene {
  /**
   * @param {Graph} graph @param {number[]} chosen @param {Marks} marks
   * @param {(edge: Edge) => boolean} isPreferred The forest takes these edges first.
   */
  constructor(
    graph,
    chosen,
    { styles, added = [], removed = [], offered = [], weights = {} },
    isPreferred = () => false,
  ) {
    this.graph = graph;
    this.chosen = chosen;
    this.styles = styles;
    this.added = added;
    this.removed = removed;
    this.offered = offered;
    this.weights = Object.entries(weights).map(([vertex, extra]) => [Number(vertex), extra]);
    const kept = new Set(chosen);
    const edges = graph.edges.filter((edge) => kept.has(edge.tag));
    const ordered = new Set([...edges.filter(isPreferred), ...edges]);
    this.parts = new Components(graph.nodes.length, [...ordered]);
    const roleOf = (/** @type {Edge} */ edge) =>
      this.parts.forest.has(edge) ? IN_FOREST : kept.has(edge.tag) ? CLOSES_CYCLE : REMOVED;
    this.drawn = graph.edges
      .flatMap((edge, id) =>
        kept.has(edge.tag) || removed.includes(edge.tag) ? [{ edge, id, role: roleOf(edge) }] : [],
      )
      // A column is too small for more than the forest.
      .filter(({ role }) => !graph.inColumns || role === IN_FOREST)
      .sort((a, b) => a.role - b.role);
  }

  /** @param {(edge: Edge, role: number) => boolean} test */
  edgesWhere(test) {
    return this.drawn.filter(({ edge, role }) => test(edge, role)).map(({ edge }) => edge);
  }
}
