// Draws a forest as one SVG picture that stands alone, with its title and legend.

/** @import { Point } from "../data" */
/** @import { Scene } from "./scene.js" */
import { comparedKinds } from "./compared.js";
import { make, PAPER_THEME, wrapped } from "../common/dom.js";
import { Geometry } from "./geometry.js";
import { labelLooks } from "./legend.js";
import { placeNames } from "./names.js";
import { Picture, WEIGHT_COLOUR } from "./picture.js";
import { CLOSES_CYCLE, REMOVED } from "./scene.js";

/** @typedef {[mark: SVGElement | null, words: string]} Entry One entry of the legend. */

const { ink, paper, alarm, glow, tint, fontFamily, fontSize: EM } = PAPER_THEME;
const MOST_IN_LEGEND = 120;
const LONGEST_NAME = 60; // letters
const MARK_WIDTH = 2 * EM;
const LINE_HEIGHT = 1.5 * EM;
const GONE = [1.2, 2.4]; // the dashes of a removed edge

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

/** @param {Point} place @param {number} r */
const disc = ({ x, y }, r) => make("circle", { cx: x, cy: y, r, fill: WEIGHT_COLOUR });

/** @param {Point} place */
const cross = ({ x, y }) => stroke(`M${x - 5} ${y - 5}l10 10m0 -10l-10 10`, alarm, 2);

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
  const weights = picture.weightDiscs().map(([id, r]) => disc(geometry.places[id], r));
  const edges = scene.drawn
    .filter(({ edge, role }) => !picture.cut.has(edge) && !picture.isHollow(role))
    .map(({ edge, role }) => {
      const [{ colour, dashes }, { width, opacity }] = [
        looks[edge.tag],
        picture.pen(edge.tag, role),
      ];
      return stroke(curves([edge]), colour, width, opacity, role === REMOVED ? GONE : dashes);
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
    make("g", {}, underlay, halos, weights),
    make("g", { class: "klsf-edges" }, edges),
    make("g", { class: "klsf-vertices" }, vertices),
    written({
      stroke: paper,
      "stroke-width": 4,
      "stroke-linejoin": "round",
      "aria-hidden": "true",
    }),
    written({}),
    make("g", { class: "klsf-crosses" }, picture.crosses().map(cross)),
  ];
}

/** @param {string} name */
function shortened(name) {
  const letters = [...name];
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME).join("")}…` : name;
}

/** @param {Picture} picture @returns {Entry[]} */
export function labelEntries({ scene, looks }, most = MOST_IN_LEGEND, withCounts = true) {
  const { graph, chosen, parts } = scene;
  const byLabel = Map.groupBy(graph.whole ? graph.edges : parts.forest, ({ tag }) => tag);
  /** @type {Entry[]} */
  const entries = chosen.slice(0, most).map((tag) => {
    const [{ name, colour, dashes }, count] = [looks[tag], byLabel.get(tag)?.length ?? 0];
    const short = shortened(name);
    const width = graph.compared?.shared.includes(tag) ? 2 : 4;
    const words = count === 1 ? `${short} (1 edge)` : `${short} (${count} edges)`;
    return [stroke("M-11 0H11", colour, width, 1, dashes), withCounts ? words : short];
  });
  const hidden = chosen.length - entries.length;
  return hidden ? [...entries, [null, `and ${hidden} more`]] : entries;
}

/** @param {Picture} picture @returns {Entry[]} The labels that a step adds, removes or offers. */
function changeEntries({ scene: { added, removed, offered }, looks }) {
  /** @type {[tags: number[], words: string, mark: (colour: string, dashes: number[]) => SVGElement[]][]} */
  const kinds = [
    [
      added,
      "added",
      (colour, dashes) => [stroke("M-7 0H7", glow, 13), stroke("M-9 0H9", colour, 4, 1, dashes)],
    ],
    [
      removed,
      "removed",
      (colour) => [stroke("M-11 0H11", colour, 2, 0.6, GONE), cross({ x: 0, y: 0 })],
    ],
    [offered, "not chosen", (colour, dashes) => [stroke("M-11 0H11", colour, 1.5, 0.7, dashes)]],
  ];
  return kinds.flatMap(([tags, words, mark]) =>
    tags.map((tag) => {
      const { name, colour, dashes } = looks[tag];
      return /** @type {Entry} */ ([
        make("g", {}, mark(colour, dashes)),
        `${words}: ${shortened(name)}`,
      ]);
    }),
  );
}

/** @param {Picture} picture @returns {Entry[]} What the other marks mean. */
function keyEntries({ scene: { graph, parts, drawn, weights }, cut }) {
  const centre = { x: 0, y: 0 };
  const isolated = parts.sizes.filter((size) => size === 1).length;
  const hasIslands = parts.sizes.filter((size) => size > 1).length > 1;
  const hasCycles = !graph.whole && drawn.some(({ role }) => role === CLOSES_CYCLE);
  /** @type {[isShown: unknown, ...Entry][]} */
  const entries = [
    [isolated, ring(centre, 5, 2), `isolated vertex (${isolated})`],
    [hasIslands, square(centre, 5), "vertex of a smaller component"],
    [hasCycles, stroke("M-11 -2H11M-11 2H11", ink, 1.2), "edge that closes a cycle"],
    [weights.length, disc(centre, 9), "vertex with extra weight"],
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
 * Returns a picture, always on white. The marks get `size`. The title, the sentence and the legend
 * add to it.
 * @param {string} title @param {string} sentence @param {SVGElement} marks
 * @param {{width: number, height: number}} size @param {Entry[][]} groups The legend's entries.
 */
export function titledImage(title, sentence, marks, { width, height }, groups) {
  const lines = ["bold", "normal"].flatMap((weight, at) =>
    wrapped([title, sentence][at], width - 2 * EM, `${weight} ${1.15 * EM}px ${fontFamily}`).map(
      (words) => ({ words, weight }),
    ),
  );
  const top = lines.length * LINE_HEIGHT + 0.5 * EM;
  const legend = legendMarks(groups, top + height - EM, width);
  const bottom = Math.ceil(Math.max(legend.bottom, top + height));
  const heading = { x: EM, "font-size": 1.15 * EM };
  const font = { "font-family": fontFamily, "font-size": EM, fill: ink };
  return make(
    "svg",
    { width, height: bottom, viewBox: `0 0 ${width} ${bottom}`, ...font },
    make("path", { d: `M0 0H${width}V${bottom}H0Z`, fill: paper }),
    lines.map(({ words, weight }, row) =>
      text(words, { ...heading, "font-weight": weight, y: (row + 1) * LINE_HEIGHT }),
    ),
    make("g", { transform: `translate(0 ${top})` }, marks),
    legend.marks,
  );
}

/**
 * Returns a forest with its title and legend. A step of the player also has a sentence.
 * @param {Scene} scene @param {Point[]} places @param {string} title
 * @param {{width: number, height: number}} size
 */
export function forestImage(scene, places, title, size, sentence = "") {
  const { picture, marks } = forestMarks(scene, places, size);
  const groups = [labelEntries(picture), changeEntries(picture), keyEntries(picture)];
  return titledImage(title, sentence, marks, size, groups);
}
