// Keeps parallel edges apart. Each gets a lane: 0 is the straight line, and ±1, ±2… curve to the sides.

/** @import { Edge, Point } from "../data" */

const ROUNDEST = 0.7;

/** @param {Edge[]} edges The first between two vertices is straight. @returns {Map<Edge, number>} */
export function lanesOf(edges) {
  const pairOf = (/** @type {Edge} */ { from, to }) =>
    `${Math.min(from, to)} ${Math.max(from, to)}`;
  const lanes = new Map();
  for (const parallel of Map.groupBy(edges, pairOf).values()) {
    parallel.forEach((edge, at) => {
      const side = (at % 2 ? 1 : -1) * (edge.from < edge.to ? 1 : -1);
      lanes.set(edge, at && side * Math.ceil(at / 2));
    });
  }
  return lanes;
}

/**
 * The roundness, in vis-network's terms, that moves an edge's middle aside by about `offset`.
 * It nears a limit and never reaches it, so that even on a short edge no two lanes meet.
 * @param {number} offset @param {number} length
 */
export function roundnessFor(offset, length) {
  const wanted = (8 * Math.abs(offset)) / (Math.PI * Math.max(length, 1));
  return (Math.sign(offset) * ROUNDEST * wanted) / (ROUNDEST + wanted);
}

/** Returns vis-network's option `smooth` for an edge. @param {number} roundness */
export function curveOption(roundness) {
  const type = roundness > 0 ? "curvedCW" : "curvedCCW";
  return roundness !== 0 && { enabled: true, type, roundness: Math.abs(roundness) };
}

/**
 * The control point of vis-network's curve, so that our own marks follow its edges.
 * @param {Point} a @param {Point} b @param {number} roundness Clockwise if positive.
 */
export function controlPoint(a, b, roundness) {
  const reach = ((1 + Math.abs(roundness)) / 2) * Math.hypot(b.x - a.x, b.y - a.y);
  const angle = Math.atan2(b.y - a.y, b.x - a.x) - (roundness * Math.PI) / 2;
  return { x: a.x + reach * Math.cos(angle), y: a.y + reach * Math.sin(angle) };
}
