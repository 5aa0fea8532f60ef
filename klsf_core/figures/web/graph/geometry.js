// Converts positions to pixels, so that lines and names keep their size on any screen.

/** @import { Edge, Graph, Point } from "../data" */
/** @import { Components } from "./components.js" */
import { controlPoint, roundnessFor } from "./parallel-edges.js";
import { between, clamp, fitted, shifted } from "../common/points.js";

const LONG = 1.5; // in distances between neighbouring vertices
const TANGLE = 5; // long edges adding up to this many picture widths are too tangled to read
const MOST_WHOLE_IN_ISLANDS = 6;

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
  /**
   * @param {Point[]} plan @param {Graph} graph
   * @param {number} width @param {number} height @param {number} em
   */
  constructor(plan, { toScale, motion }, width, height, em) {
    this.plan = plan;
    this.width = width;
    this.height = height;
    this.spacing = Math.sqrt((width * height) / plan.length);
    const margin = clamp(this.spacing / 2.6, 12, 2.5 * em);
    const fit = fitted(plan, width - 2.4 * margin, height - 2 * margin, toScale ? 1.3 : 1.7);
    this.places = shifted(fit, { x: 0, y: -margin / 5 });
    this.now = this.places; // differs from `places` while the vertices are moving
    // On a map most vertices may crowd into one corner, and marks must fit there.
    this.room = Math.min(this.spacing, motion === "fixed" ? 2.6 * usualGap(this.places) : Infinity);
    this.radius = clamp(this.room / 13, 1.8, 0.62 * em);
    this.stroke = clamp(this.room / 14, 1.7, 0.5 * em);
    this.laneWidth = 2 * this.stroke + 3;
  }

  /** @param {Edge} edge */
  length({ from, to }) {
    const [a, b] = [this.places[from], this.places[to]];
    return Math.hypot(a.x - b.x, a.y - b.y);
  }

  /** @param {Edge[]} edges */
  longOnes(edges) {
    return edges.filter((edge) => this.length(edge) > LONG * this.spacing);
  }

  /**
   * Chooses the long edges that show only their ends, because drawing them whole would be a tangle.
   * @param {Edge[]} edges @param {Components} parts
   */
  edgesToCut(edges, parts) {
    const long = this.longOnes(edges);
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

  /** @param {Edge} edge @param {number} lane */
  roundness(edge, lane) {
    return roundnessFor(lane * this.laneWidth, this.length(edge));
  }

  /**
   * Returns the curve of a whole edge, or the two short ends of an edge that is cut.
   * @param {Edge} edge @param {boolean} isCut @param {number} lane
   * @returns {[start: Point, control: Point, end: Point][]}
   */
  segments(edge, isCut, lane) {
    const [a, b] = [this.now[edge.from], this.now[edge.to]];
    if (!isCut) return [[a, controlPoint(a, b, this.roundness(edge, lane)), b]];
    const length = Math.hypot(a.x - b.x, a.y - b.y);
    const share = Math.min((this.radius + 0.2 * this.room) / length, 0.5);
    const aside = (lane * this.laneWidth) / length;
    return [
      [a, b],
      [b, a],
    ].map(([start, end]) => {
      const tip = shifted([between(start, end, share)], {
        x: (b.y - a.y) * aside,
        y: (a.x - b.x) * aside,
      })[0];
      return [start, between(start, tip, 0.5), tip];
    });
  }
}
