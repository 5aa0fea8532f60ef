// Draws one step of runs side by side as an SVG picture that stands alone, with title and legend.

/** @import { SideBySide } from "../data" */
/** @import { Entry } from "../graph/forest-image.js" */
import { make, PAPER_THEME, wrapped } from "../common/dom.js";
import {
  forestMarks,
  labelEntries,
  legendMarks,
  ring,
  stroke,
  text,
} from "../graph/forest-image.js";
import { colourOf } from "../plots/lane-marks.js";
import { Scene } from "../graph/scene.js";
import { compPlot, qPlot, rangesAt } from "./side-plots.js";
import { graphIn } from "./side-scene.js";

/** @typedef {{x: number, y: number, width: number, height: number}} Box */

const { ink, paper, alarm, tint, fontFamily, fontSize: EM } = PAPER_THEME;
const [WIDTH, HEIGHT] = [1200, 760];
const [COLUMNS_TOP, COLUMNS_BOTTOM] = [5.6 * EM, HEIGHT - 4 * EM];
const LABELS_HEIGHT = 3.2 * EM; // two lines

/** @param {Box} box @param {(SVGElement | SVGElement[])[]} marks */
const placed = ({ x, y }, ...marks) => make("g", { transform: `translate(${x} ${y})` }, ...marks);

/**
 * Returns the first lines of a text. If it has more, the last one ends in "…".
 * @param {string} words @param {Box} box @param {number} size @param {string} weight
 */
function lines(words, { x, y, width, height }, size, weight) {
  const all = wrapped(words, width - size, `${weight} ${size}px ${fontFamily}`);
  const kept = all.slice(0, Math.floor(height / (1.2 * size)));
  return kept.map((line, row) =>
    text(row === kept.length - 1 && all[row + 1] ? `${line}…` : line, {
      x,
      y: y + (1.2 * row + 0.9) * size,
      "font-size": size,
      "font-weight": weight,
    }),
  );
}

/**
 * Returns the places of a column's forest and plots. A run that is alone has its plots beside it.
 * @param {SideBySide} view @param {number} width
 * @returns {Record<"forest" | "comp" | "q", Box>}
 */
function boxes({ lanes, graph }, width) {
  const [top, height] = [4 * EM, COLUMNS_BOTTOM - COLUMNS_TOP - 4 * EM];
  const isBeside = lanes.length === 1 && graph;
  const forest = isBeside
    ? { x: 0, y: top, width: 0.52 * width, height }
    : { x: 0, y: top, width, height: graph ? 0.58 * height : 0 };
  const plots = isBeside
    ? { x: forest.width + EM, y: top, width: width - forest.width - EM, height }
    : { x: 0, y: top + forest.height, width, height: height - forest.height };
  const share = lanes.some(({ state }) => state) ? 0.5 : 1;
  return {
    forest,
    comp: { ...plots, height: share * plots.height },
    q: { ...plots, y: plots.y + share * plots.height, height: (1 - share) * plots.height },
  };
}

/** Returns a forest, and under it as many of its labels as fit. @param {Scene} scene @param {Box} box */
function forest(scene, box) {
  const size = { width: box.width, height: box.height - LABELS_HEIGHT };
  const { picture, marks } = forestMarks(scene, scene.graph.nodes, size);
  const legendOf = (/** @type {number} */ most) =>
    legendMarks([labelEntries(picture, most, false)], size.height - 0.6 * EM, box.width);
  let most = Math.min(scene.chosen.length, 24);
  while (most > 1 && legendOf(most).bottom > box.height + 0.5 * EM) most--;
  return placed(box, marks, legendOf(most).marks);
}

/** @param {SideBySide} view @returns {Entry[]} */
function keyEntries({ lanes, graph }) {
  const states = new Set(lanes.map(({ state }) => state));
  /** @type {[isShown: unknown, ...Entry][]} */
  const entries = [
    [graph, ring({ x: 0, y: 0 }, 5, 2), "isolated vertex"],
    [true, stroke("M-11 0H11", ink, 5), "best Comp so far"],
    [lanes.length > 1, stroke("M-11 0H11", ink, 1.5), "the other runs"],
    [lanes.some(({ tries }) => tries.length), stroke("M0 0h0", tint(0.3), 6), "one try"],
    [states.has("q"), stroke("M-5 6V0M1 6V-6", ink, 5), "q, the shake strength"],
    [states.has("T"), stroke("M-5 6V-6M1 6V0", ink, 5), "T, the temperature"],
    [
      lanes.some(({ tries }) => tries[0]?.[4]) && states.has("q"),
      stroke("M-11 0H11", ink, 1.5, 1, [2.4, 1.6]),
      "q_max",
    ],
    [graph, null, "In a forest, each colour is a label."],
  ];
  return entries.filter(([isShown]) => isShown).map(([, ...entry]) => entry);
}

/** @param {SideBySide} view @param {number} place @param {number} index @param {number} width */
function column(view, place, index, width) {
  const [lane, frame, box] = [view.lanes[index], view.frames[place], boxes(view, width)];
  const { comp, q, qMax, standing, note, isStuck } = frame.columns[index];
  const [ranges, scene] = [rangesAt(view, place), view.scenes[frame.scene]];
  const large = { y: 3.5 * EM, "font-size": 1.5 * EM, "font-weight": "bold" };
  const atEnd = { x: width, "text-anchor": "end" };
  const nameBox = { x: 0, y: 0.5 * EM, width: isStuck ? 0.42 * width : width, height: 1.4 * EM };
  return [
    stroke(`M0 0H${width}`, colourOf(lane, PAPER_THEME), 5),
    ...lines(lane.name, nameBox, 1.1 * EM, "bold"),
    text(isStuck ? note : "", { ...atEnd, y: 1.5 * EM, "font-size": 0.9 * EM, fill: alarm }),
    text(`Comp ${comp.toLocaleString("en")}${standing ? `, ${standing}` : ""}`, { ...large, x: 0 }),
    text(q && (qMax ? `q ${q} of ${qMax}` : `${lane.state} ${q}`), { ...large, ...atEnd }),
    view.graph
      ? forest(new Scene(graphIn(view.graph, scene), scene.sets[index], scene), box.forest)
      : null,
    placed(box.comp, compPlot(view.lanes, lane, ranges, box.comp, PAPER_THEME)),
    box.q.height ? placed(box.q, qPlot(lane, qMax, ranges, box.q, PAPER_THEME)) : null,
  ].filter((mark) => mark !== null);
}

/** Returns the picture, always on white and of one size. @param {SideBySide} view @param {number} place */
export function sideImage(view, place) {
  const { at, text: sentence } = view.frames[place];
  const share = (WIDTH + 0.5 * EM) / view.lanes.length;
  const clock = { x: WIDTH - EM, y: 1.7 * EM, "font-size": 1.15 * EM, "text-anchor": "end" };
  const font = { "font-family": fontFamily, "font-size": EM, fill: ink };
  const title = { x: EM, y: 0.6 * EM, width: WIDTH - 16 * EM, height: 1.6 * EM };
  return make(
    "svg",
    { width: WIDTH, height: HEIGHT, viewBox: `0 0 ${WIDTH} ${HEIGHT}`, ...font },
    make("path", { d: `M0 0H${WIDTH}V${HEIGHT}H0Z`, fill: paper }),
    lines(view.title, title, 1.25 * EM, "bold"),
    text(`${at.toLocaleString("en")} evaluations`, clock),
    lines(
      sentence,
      { x: EM, y: 2.4 * EM, width: WIDTH - EM, height: 2.8 * EM },
      1.1 * EM,
      "normal",
    ),
    view.lanes.map((_, index) =>
      placed(
        { x: EM + index * share, y: COLUMNS_TOP, width: share, height: 0 },
        column(view, place, index, share - 2.5 * EM),
      ),
    ),
    legendMarks([keyEntries(view)], COLUMNS_BOTTOM - 0.3 * EM, WIDTH).marks,
  );
}
