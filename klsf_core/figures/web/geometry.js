// Positions become pixels here, so that lines and names keep their size on any screen.

/** @import { Edge, Graph, Point } from "./data" */
/** @import { Components } from "./components.js" */

const LONG = 1.5; // in distances between neighbouring vertices
const TANGLE = 5; // long edges adding up to this many picture widths make a hairball
const MOST_WHOLE_IN_ISLANDS = 6;

/** @param {number} value @param {number} least @param {number} most */
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

/** @param {Point[]} places */
function usualGap(places) {
  const gaps = places.map((a) =>
    places.reduce(
      (least, b) => (a === b ? least : Math.min(least, (a.x - b.x) ** 2 + (a.y - b.y) ** 2)),
      Infinity,
    ),
  );
  return Math.sqrt(gaps.sort((a, b) => a - b)[gaps.length >> 1]);
}

export class Geometry {
  /** @param {Graph} graph @param {number} width @param {number} height @param {number} em */
  constructor({ nodes, toScale }, width, height, em) {
    this.width = width;
    this.height = height;
    this.spacing = Math.sqrt((width * height) / nodes.length);
    const margin = clamp(this.spacing / 2.6, 12, 2.5 * em);
    const spanX = Math.max(1e-6, ...nodes.map(({ x }) => x));
    const spanY = Math.max(1e-6, ...nodes.map(({ y }) => y));
    const [fitX, fitY] = [(width - 2.4 * margin) / spanX, (height - 2 * margin) / spanY];
    const most = Math.min(fitX, fitY) * (toScale ? 1.3 : 1.7);
    const [scaleX, scaleY] = [Math.min(fitX, most), Math.min(fitY, most)];
    this.places = nodes.map(({ x, y }) => ({
      x: (x - spanX / 2) * scaleX,
      y: (y - spanY / 2) * scaleY - margin / 5,
    }));
    // On a map most vertices may crowd into one corner, and marks must fit there.
    this.room = Math.min(this.spacing, 2.6 * usualGap(this.places));
    this.radius = clamp(this.room / 13, 1.8, 0.62 * em);
    this.stroke = clamp(this.room / 14, 1.7, 0.5 * em);
  }

  /** @param {Edge} edge */
  length({ from, to }) {
    const [a, b] = [this.places[from], this.places[to]];
    return Math.hypot(a.x - b.x, a.y - b.y);
  }

  /**
   * A forest that its layout was not made for would be a hairball, so long edges show only their ends.
   * @param {Edge[]} edges @param {Components} parts
   */
  edgesToCut(edges, parts) {
    const long = edges.filter((edge) => this.length(edge) > LONG * this.spacing);
    const total = long.reduce((sum, edge) => sum + this.length(edge), 0);
    if (total < TANGLE * Math.sqrt(this.width * this.height)) return [];
    const tangled = edges.filter((edge) => this.length(edge) > this.spacing);
    const outsideIslands = tangled.filter(
      (edge) => !parts.isIsland(edge.from) || !parts.isIsland(edge.to),
    );
    return tangled.length - outsideIslands.length > MOST_WHOLE_IN_ISLANDS
      ? tangled
      : outsideIslands;
  }

  /** @param {Edge} edge @param {boolean} isCut */
  segments(edge, isCut) {
    const [a, b] = [this.places[edge.from], this.places[edge.to]];
    if (!isCut) return [[a, b]];
    const share = (this.radius + 0.2 * this.room) / this.length(edge);
    /** @param {Point} from @param {Point} to */
    const stub = (from, to) => [
      from,
      { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) },
    ];
    return [stub(a, b), stub(b, a)];
  }
}
