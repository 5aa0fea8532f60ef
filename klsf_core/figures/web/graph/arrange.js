// Lays a forest out while moving its vertices as little as it can.

/** @import { Edge, Point } from "../data" */
import { Components } from "./components.js";
import { FloorPlan } from "./floor-plan.js";
import { between, centred, centreOf, fitted, shifted, turned } from "../common/points.js";
import { relax } from "./stress.js";

const EDGE = 0.6; // the length of an edge in a small tree, in vertex spacings
const LONGEST_EDGE = 1.1;
const STRETCH = 1.5;

/** @param {Point[]} points @param {Point[]} others @param {(a: Point, b: Point) => number} term */
const sum = (points, others, term) =>
  points.reduce((total, point, at) => total + term(point, others[at]), 0);
/** @param {Point[]} points @param {Point[]} others */
const agreement = (points, others) => sum(points, others, (a, b) => a.x * b.x + a.y * b.y);

/**
 * Turns a tree to match its old position. A large tree must lie along the picture's long side.
 * @param {Point[]} tree @param {Point[]} before Both are centred.
 * @param {number | null} longSide Its angle, for a large tree.
 */
function oriented(tree, before, longSide) {
  const options = [tree, tree.map(({ x, y }) => ({ x, y: -y }))].flatMap((points) => {
    if (longSide === null) {
      const twist = sum(points, before, (a, b) => a.x * b.y - a.y * b.x);
      return [turned(points, Math.atan2(twist, agreement(points, before)))];
    }
    const tilt = Math.atan2(
      sum(points, points, (a) => 2 * a.x * a.y),
      sum(points, points, (a) => a.x ** 2 - a.y ** 2),
    );
    return [0, Math.PI].map((half) => turned(points, longSide + half - tilt / 2));
  });
  return options.reduce((best, each) =>
    agreement(each, before) > agreement(best, before) ? each : best,
  );
}

/** @param {Point[]} previous @param {Edge[]} forest @param {number} aspect Width over height. */
export function arrange(previous, forest, aspect) {
  const count = previous.length;
  const [width, height] = [Math.sqrt(count * aspect), Math.sqrt(count / aspect)];
  const places = fitted(previous, width, height, Infinity, 1e6);
  const { roots } = new Components(count, forest);
  const edgesByRoot = Map.groupBy(forest, ({ from }) => roots[from]);
  const trees = [...Map.groupBy(places.keys(), (vertex) => roots[vertex]).values()];
  const plan = new FloorPlan(width, height);
  const clearance = trees.length < count / 4 ? 0.95 : 0.65;

  for (const members of trees.sort((a, b) => b.length - a.length)) {
    const before = members.map((vertex) => places[vertex]);
    const edges = edgesByRoot.get(roots[members[0]]) ?? [];
    const index = new Map(members.map((vertex, at) => [vertex, at]));
    /** @type {number[][]} */
    const neighbours = members.map(() => []);
    for (const { from, to } of edges) {
      const [a = 0, b = 0] = [index.get(from), index.get(to)];
      neighbours[a].push(b);
      neighbours[b].push(a);
    }
    const share = members.length / count;
    const isLarge = share > 0.4;
    const longSide = aspect < 1 ? Math.PI / 2 : 0;
    const tree = oriented(
      centred(relax(before, neighbours)),
      centred(before),
      isLarge ? longSide : null,
    );
    const side = Math.min(Math.sqrt(share) * (isLarge ? 1 : 1.3), 1);
    const sized = fitted(
      tree,
      side * width,
      side * height,
      isLarge ? STRETCH : 1,
      isLarge ? LONGEST_EDGE : EDGE,
    );
    const placed = plan.place(shifted(centred(sized), centreOf(before)), clearance);
    members.forEach((vertex, at) => plan.occupy((places[vertex] = placed[at])));
    for (const { from, to } of edges) plan.occupy(between(places[from], places[to], 0.5));
  }
  return places;
}
