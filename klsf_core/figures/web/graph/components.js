// The components of a graph, and a forest that spans them.

/** @import { Edge } from "../data" */

export class Components {
  /** @param {number} vertexCount @param {Edge[]} edges The forest takes them in this order. */
  constructor(vertexCount, edges) {
    const parent = Array.from({ length: vertexCount }, (_, vertex) => vertex);
    const find = (/** @type {number} */ vertex) => {
      while (parent[vertex] !== vertex) vertex = parent[vertex] = parent[parent[vertex]];
      return vertex;
    };
    this.forest = new Set(
      edges.filter((edge) => {
        const [a, b] = [find(edge.from), find(edge.to)];
        parent[a] = b;
        return a !== b;
      }),
    );
    this.roots = parent.map((_, vertex) => find(vertex));
    this.sizes = this.roots.map(() => 0);
    for (const root of this.roots) this.sizes[root]++;
    this.largest = this.sizes.indexOf(Math.max(...this.sizes));
  }

  /** @param {number} vertex */
  sizeAt(vertex) {
    return this.sizes[this.roots[vertex]];
  }

  /** @param {number} vertex */
  isIsland(vertex) {
    return this.sizeAt(vertex) > 1 && this.roots[vertex] !== this.largest;
  }
}
