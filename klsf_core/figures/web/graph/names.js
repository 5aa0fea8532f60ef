// Places vertex names so that none overlap. A name with no room is hidden until the user zooms in.

/** @import { Point, Vertex } from "../data" */
/** @import { Theme } from "../common/dom.js" */
/** @import { Geometry } from "./geometry.js" */

/** @typedef {Point & {halfWidth: number, halfHeight: number}} Box */
/** @typedef {Box & {id: number, text: string}} Name */

const LEAST_SPACING = 3.3; // between vertices on screen, in heights of the page's text
const MOST_IN_SIGHT = 60;
const LONGEST = 18;
const SIDES = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];

/** @param {Box} a @param {Box} b */
const overlap = (a, b) =>
  Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth &&
  Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight;

/**
 * Places the names. It ignores edges, so that names do not move while the forest changes.
 * @param {CanvasRenderingContext2D} context @param {Vertex[]} nodes @param {Geometry} geometry
 * @param {number} zoom @param {Theme} theme
 * @returns {{font: string, names: Name[]}}
 */
export function placeNames(context, nodes, geometry, zoom, theme) {
  const { places, radius, width, height } = geometry;
  if (
    geometry.spacing * zoom < LEAST_SPACING * theme.fontSize ||
    nodes.length / zoom ** 2 > MOST_IN_SIGHT
  )
    return { font: context.font, names: [] };
  const size =
    Math.min(Math.max((geometry.room * zoom) / 4.8, 0.85 * theme.fontSize), 1.25 * theme.fontSize) /
    zoom;
  context.font = `${size}px ${theme.fontFamily}`;
  const reach = radius * 1.3 + 3;
  const taken = places.map((place) => ({ ...place, halfWidth: reach, halfHeight: reach }));
  const isInside = (/** @type {Box} */ box) =>
    zoom !== 1 ||
    (Math.abs(box.x) + box.halfWidth < width / 2 && Math.abs(box.y) + box.halfHeight < height / 2);
  const names = nodes.flatMap(({ id, label }) => {
    const letters = [...label];
    const text = letters.length > LONGEST ? `${letters.slice(0, LONGEST - 1).join("")}…` : label;
    const [halfWidth, halfHeight] = [context.measureText(text).width / 2 + size / 6, size / 2];
    const boxes = SIDES.map(([across, down]) => ({
      id,
      text,
      halfWidth,
      halfHeight,
      x: places[id].x + across * (halfWidth + (down ? 0 : reach + 0.5)),
      y: places[id].y + down * (halfHeight + reach + 0.5),
    }));
    const free = boxes.find((box) => isInside(box) && !taken.some((other) => overlap(box, other)));
    if (free) taken.push(free);
    return free ? [free] : [];
  });
  return { font: context.font, names };
}
