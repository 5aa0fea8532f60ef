// What a graph's picture needs worked out: components, pixels, and which edges to cut short.
{
  const LONG = 1.5; // in distances between neighbouring vertices
  const TANGLE = 5; // long edges adding up to this many picture widths make a hairball
  const MOST_WHOLE_IN_ISLANDS = 6;

  klsf.components = function (vertexCount, edges) {
    const parent = Array.from({ length: vertexCount }, (_, vertex) => vertex);
    const find = (vertex) => {
      while (parent[vertex] !== vertex) vertex = parent[vertex] = parent[parent[vertex]];
      return vertex;
    };
    const forest = new Set(
      edges.filter((edge) => {
        const [a, b] = [find(edge.from), find(edge.to)];
        parent[a] = b;
        return a !== b;
      }),
    );
    const roots = parent.map((_, vertex) => find(vertex));
    const sizes = roots.reduce((counts, root) => (counts[root]++, counts), roots.map(() => 0));
    const largest = sizes.indexOf(Math.max(...sizes));
    const sizeAt = (vertex) => sizes[roots[vertex]];
    return { forest, sizes, sizeAt, isIsland: (vertex) => sizeAt(vertex) > 1 && roots[vertex] !== largest };
  };

  // Positions become pixels here, so that lines and names keep their size on any screen.
  klsf.Geometry = class {
    constructor({ nodes, toScale }, width, height, em) {
      const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
      const spacing = Math.sqrt((width * height) / nodes.length);
      const margin = clamp(spacing / 2.6, 12, 2.5 * em);
      const [spanX, spanY] = ["x", "y"].map((axis) => Math.max(1e-6, ...nodes.map((node) => node[axis])));
      const [fitX, fitY] = [(width - 2.4 * margin) / spanX, (height - 2 * margin) / spanY];
      const most = Math.min(fitX, fitY) * (toScale ? 1.3 : 1.7);
      const [scaleX, scaleY] = [Math.min(fitX, most), Math.min(fitY, most)];
      this.places = nodes.map(({ x, y }) => ({ x: (x - spanX / 2) * scaleX, y: (spanY / 2 - y) * scaleY - margin / 5 }));
      const gaps = this.places.map((a) => this.places.reduce((least, b) => (a === b ? least : Math.min(least, (a.x - b.x) ** 2 + (a.y - b.y) ** 2)), Infinity));
      // On a map most vertices may crowd into one corner, and marks must fit there.
      const room = Math.min(spacing, 2.6 * Math.sqrt(gaps.sort((a, b) => a - b)[gaps.length >> 1]));
      Object.assign(this, { width, height, spacing, room, radius: clamp(room / 13, 1.8, 0.62 * em), stroke: clamp(room / 14, 1.7, 0.5 * em) });
    }

    length({ from, to }) {
      const [a, b] = [this.places[from], this.places[to]];
      return Math.hypot(a.x - b.x, a.y - b.y);
    }

    // A forest that its layout was not made for would be a hairball, so long edges show only their ends.
    edgesToCut(edges, isIsland) {
      const long = edges.filter((edge) => this.length(edge) > LONG * this.spacing);
      const total = long.reduce((sum, edge) => sum + this.length(edge), 0);
      if (total < TANGLE * Math.sqrt(this.width * this.height)) return [];
      const tangled = edges.filter((edge) => this.length(edge) > this.spacing);
      const outsideIslands = tangled.filter((edge) => !isIsland(edge.from) || !isIsland(edge.to));
      return tangled.length - outsideIslands.length > MOST_WHOLE_IN_ISLANDS ? tangled : outsideIslands;
    }

    segments(edge, isCut) {
      const [a, b] = [this.places[edge.from], this.places[edge.to]];
      if (!isCut) return [[a, b]];
      const share = (this.radius + 0.2 * this.room) / this.length(edge);
      const stub = (from, to) => [from, { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) }];
      return [stub(a, b), stub(b, a)];
    }
  };
}
