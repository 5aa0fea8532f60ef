// Draws a forest as one SVG picture that stands alone, with its title and legend.

/** @import { Point } from "./data" */
/** @import { Scene } from "./scene.js" */
import { comparedKinds } from "./compared.js";
import { make, PAPER_THEME, wrapped } from "./dom.js";
import { Geometry } from "./geometry.js";
import { labelLooks } from "./legend.js";
import { placeNames } from "./names.js";
import { Picture } from "./picture.js";

/** @typedef {[mark: SVGElement | null, words: string]} Entry One entry of the legend. */

const { ink, paper, alarm, tint, fontFamily, fontSize: EM } = PAPER_THEME;
const MOST_IN_LEGEND = 120;
const LONGEST_NAME = 60; // letters
const MARK_WIDTH = 2 * EM;
const LINE_HEIGHT = 1.5 * EM;

const measuringContext = () =>
  /** @type {CanvasRenderingContext2D} */ (make("canvas").getContext("2d"));

/** @param {string} words @param {Record<string, string | number>} attributes */
export const text = (words, attributes) =>
  // An SVG file cannot hold control characters.
  make("text", attributes, words.toWellFormed().replace(/\p{Cc}/gu, " "));

/** @param {string} d @param {string} colour @param {number} width @param {number[]} dashes */
export const stroke = (d, colour, width, opacity = 1, dashes = []) =>
  make("path", {
    d,
    fill: "none",
    stroke: colour,
    opacity,
    "stroke-width": width,
    "stroke-linecap": "round",
    "stroke-dasharray": dashes.map((length) => length * Math.max(width, 2.5)).join(" ") || "none",
  });

/** @param {Point} place @param {number} size */
const square = ({ x, y }, size) =>
  make("path", { d: `M${x - size} ${y - size}h${2 * size}v${2 * size}h${-2 * size}Z`, fill: ink });

/** @param {Point} place @param {number} r @param {number} width */
export const ring = ({ x, y }, r, width) =>
  make("circle", { cx: x, cy: y, r, fill: paper, stroke: alarm, "stroke-width": width });

/** @param {{outline: string, colour: string}} kind @param {Point} place @param {number} size */
const halo = ({ outline, colour }, { x, y }, size) =>
  make("path", { d: outline, fill: colour, transform: `translate(${x} ${y}) scale(${size})` });

/** Returns the edges, vertices and names, around the point (0, 0). @param {Picture} picture */
function graphMarks(picture) {
  const { scene, geometry, looks } = picture;
  const { graph, parts } = scene;
  /** @param {Point} point */
  const at = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;
  /** @param {Scene["graph"]["edges"]} edges */
  const curves = (edges) =>
    edges
      .flatMap((edge) => picture.segments(edge))
      .map(([start, control, end]) => `M${at(start)}Q${at(control)} ${at(end)}`)
      .join("");
  const underlay = picture.underlay
    .filter(({ edges }) => edges.length)
    .map((each) => stroke(curves(each.edges), each.colour, each.width, each.opacity, each.dashes));
  const halos = comparedKinds(graph).flatMap((kind) =>
    kind.vertices.map((id) => halo(kind, geometry.places[id], 1.7 * geometry.radius + 5.5)),
  );
  const edges = scene.drawn
    .filter(({ edge, role }) => !picture.cut.has(edge) && !picture.isHollow(role))
    .map(({ edge, role }) => {
      const [{ colour, dashes }, { width, opacity }] = [
        looks[edge.tag],
        picture.pen(edge.tag, role),
      ];
      return stroke(curves([edge]), colour, width, opacity, dashes);
    });
  const vertices = graph.nodes.map((node) => {
    const [place, { size, borderWidth }] = [geometry.places[node.id], picture.styleNode(node)];
    if (parts.sizeAt(node.id) === 1) return ring(place, size, borderWidth);
    if (parts.isIsland(node.id)) return square(place, size);
    return make("circle", { cx: place.x, cy: place.y, r: size, fill: ink });
  });
  const { font, names } = placeNames(measuringContext(), graph.nodes, geometry, 1, PAPER_THEME);
  const size = parseFloat(font);
  /** @param {Record<string, string | number>} paint */
  const written = (paint) =>
    make(
      "g",
      { "font-size": size, "text-anchor": "middle", ...paint },
      names.map((name) => text(name.text, { x: name.x, y: name.y + 0.35 * size })),
    );
  return [
    make("g", {}, underlay, halos),
    make("g", { class: "klsf-edges" }, edges),
    make("g", { class: "klsf-vertices" }, vertices),
    written({
      stroke: paper,
      "stroke-width": 4,
      "stroke-linejoin": "round",
      "aria-hidden": "true",
    }),
    written({}),
  ];
}

/** @param {Picture} picture @returns {Entry[]} */
export function labelEntries({ scene, looks }, most = MOST_IN_LEGEND, withCounts = true) {
  const { graph, chosen, parts } = scene;
  const byLabel = Map.groupBy(graph.whole ? graph.edges : parts.forest, ({ tag }) => tag);
  /** @type {Entry[]} */
  const entries = chosen.slice(0, most).map((tag) => {
    const [{ name, colour, dashes }, count] = [looks[tag], byLabel.get(tag)?.length ?? 0];
    const letters = [...name];
    const short =
      letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME).join("")}…` : name;
    const width = graph.compared?.shared.includes(tag) ? 2 : 4;
    const words = count === 1 ? `${short} (1 edge)` : `${short} (${count} edges)`;
    return [stroke("M-11 0H11", colour, width, 1, dashes), withCounts ? words : short];
  });
  const hidden = chosen.length - entries.length;
  return hidden ? [...entries, [null, `and ${hidden} more`]] : entries;
}

/** @param {Picture} picture @returns {Entry[]} What the other marks mean. */
function keyEntries({ scene: { graph, parts }, cut }) {
  const centre = { x: 0, y: 0 };
  const isolated = parts.sizes.filter((size) => size === 1).length;
  const hasIslands = parts.sizes.filter((size) => size > 1).length > 1;
  /** @type {[isShown: unknown, ...Entry][]} */
  const entries = [
    [isolated, ring(centre, 5, 2), `isolated vertex (${isolated})`],
    [hasIslands, square(centre, 5), "vertex of a smaller component"],
    [cut.size, stroke("M-11 0H-6M6 0H11", ink, 3), "long edge, cut short"],
    [graph.faint, stroke("M-11 0H11", tint(0.3), 1), "edge of a label that is not chosen"],
    [graph.compared, stroke("M-11 0H11", ink, 4), "label of this forest only"],
    [graph.compared, stroke("M-11 0H11", ink, 2, 0.6), "label of both forests"],
  ];
  return [
    ...entries.filter(([isShown]) => isShown).map(([, ...entry]) => entry),
    ...comparedKinds(graph).map(
      (kind) => /** @type {Entry} */ ([halo(kind, centre, 7), kind.words]),
    ),
  ];
}

/**
 * Places the legend's entries in lines, from `top` down. Each group starts a new line.
 * @param {Entry[][]} groups @param {number} top @param {number} width
 */
export function legendMarks(groups, top, width) {
  const context = Object.assign(measuringContext(), { font: `${EM}px ${fontFamily}` });
  const marks = [];
  let y = top;
  for (const entries of groups) {
    let x = Infinity;
    for (const [mark, words] of entries) {
      const length = MARK_WIDTH + context.measureText(words).width;
      if (x + length > width - EM) [x, y] = [EM, y + LINE_HEIGHT];
      const place = { transform: `translate(${x + 0.8 * EM} ${y})` };
      marks.push(make("g", place, mark, text(words, { x: 1.2 * EM, y: 0.35 * EM })));
      x += length + 1.2 * EM;
    }
  }
  return { marks, bottom: y + EM };
}

/**
 * Returns a forest's marks for white paper, in a box of this size that starts at (0, 0).
 * @param {Scene} scene @param {Point[]} places @param {{width: number, height: number}} size
 */
export function forestMarks(scene, places, { width, height }) {
  const geometry = new Geometry(places, scene.graph, width, height, EM);
  const picture = new Picture(scene, geometry, PAPER_THEME, labelLooks(scene, PAPER_THEME), null);
  const centred = { transform: `translate(${width / 2} ${height / 2})` };
  return { picture, marks: make("g", centred, graphMarks(picture)) };
}

/**
 * Returns the picture, always on white. The graph gets `size`; the title and legend add to it.
 * @param {Scene} scene @param {Point[]} places @param {string} title
 * @param {{width: number, height: number}} size
 */
export function forestImage(scene, places, title, { width, height }) {
  const { picture, marks } = forestMarks(scene, places, { width, height });
  const lines = wrapped(title, width - 2 * EM, `bold ${1.15 * EM}px ${fontFamily}`);
  const top = lines.length * LINE_HEIGHT + 0.5 * EM;
  const legend = legendMarks(
    [labelEntries(picture), keyEntries(picture)],
    top + height - EM,
    width,
  );
  const bottom = Math.ceil(Math.max(legend.bottom, top + height));
  const heading = { x: EM, "font-size": 1.15 * EM, "font-weight": "bold" };
  const font = { "font-family": fontFamily, "font-size": EM, fill: ink };
  return make(
    "svg",
    { width, height: bottom, viewBox: `0 0 ${width} ${bottom}`, ...font },
    make("path", { d: `M0 0H${width}V${bottom}H0Z`, fill: paper }),
    lines.map((line, row) => text(line, { ...heading, y: (row + 1) * LINE_HEIGHT })),
    make("g", { transform: `translate(0 ${top})` }, marks),
    legend.marks,
  );
}
