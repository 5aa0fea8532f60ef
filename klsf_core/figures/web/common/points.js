// Plane geometry on lists of points.

/** @import { Point } from "../data" */

/** @param {number} value @param {number} least @param {number} most */
export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

/** @param {Point} a @param {Point} b @param {number} share */
export const between = (a, b, share) => ({
  x: a.x + share * (b.x - a.x),
  y: a.y + share * (b.y - a.y),
});

/** @param {Point[]} points */
export function boxOf(points) {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return { left, top, width: Math.max(...xs) - left, height: Math.max(...ys) - top };
}

/** @param {Point[]} points */
export function centreOf(points) {
  const sum = points.reduce((a, b) => ({ x: a.x + b.x, y: a.y + b.y }));
  return { x: sum.x / points.length, y: sum.y / points.length };
}

/** @param {Point[]} points @param {Point} by */
export const shifted = (points, by) => points.map(({ x, y }) => ({ x: x + by.x, y: y + by.y }));

/** @param {Point[]} points */
export function centred(points) {
  const { x, y } = centreOf(points);
  return shifted(points, { x: -x, y: -y });
}

/** @param {Point[]} points @param {number} angle */
export function turned(points, angle) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({ x, y }) => ({ x: x * cos - y * sin, y: x * sin + y * cos }));
}

/**
 * Scales points to fill a box around the origin. One axis may grow up to `stretch` times more.
 * @param {Point[]} points @param {number} width @param {number} height @param {number} stretch
 */
export function fitted(points, width, height, stretch, mostScale = Infinity) {
  const box = boxOf(points);
  const [fitX, fitY] = [width / (box.width || 1e-9), height / (box.height || 1e-9)];
  const most = Math.min(stretch * Math.min(fitX, fitY), mostScale);
  return points.map(({ x, y }) => ({
    x: (x - box.left - box.width / 2) * Math.min(fitX, most),
    y: (y - box.top - box.height / 2) * Math.min(fitY, most),
  }));
}
