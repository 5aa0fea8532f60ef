// Draws the current set at the centre of rings. Each ring is one more swap away from it.

/** @import { Frame, LabelSet, Point } from "../data" */
/** @import { Theme } from "../common/dom.js" */
import { make } from "../common/dom.js";

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const MOST_TRIES = 150;
const MOST_NUMBERED_RINGS = 12;

/**
 * Counts the labels of the current set, `home`, that are not in `labels`.
 * @param {number[]} home @param {number[]} labels
 */
export const swapsAway = (home, labels) => home.filter((label) => !labels.includes(label)).length;

/**
 * Chooses a set's angle. It has no meaning, but sets with similar changes lie near each other.
 * @param {number[]} home @param {number[]} labels
 */
function direction(home, labels) {
  let [x, y] = [0, 0];
  for (const label of new Set([...home, ...labels])) {
    const weight = labels.includes(label) ? (home.includes(label) ? 0 : 0.45) : 1;
    x += weight * Math.cos(label * GOLDEN_ANGLE);
    y += weight * Math.sin(label * GOLDEN_ANGLE);
  }
  return Math.atan2(y, x);
}

/**
 * Returns every finished try, and the sets that the current try has visited.
 * @param {Frame[]} frames @param {number} place
 */
function history(frames, place) {
  /** @type {{end: LabelSet, start: LabelSet, from: string}[]} */
  const tries = [];
  /** @type {LabelSet[]} */
  let walk = [];
  let [from, isDecided] = [frames[0].home, false];
  for (const frame of frames.slice(1, place + 1)) {
    if (frame.line === "end") break;
    if (isDecided) [walk, isDecided] = [[], false];
    if (!walk.length && from) walk.push(from);
    walk.push(frame.tried ?? frame.shown);
    if (frame.tried) {
      tries.push({ end: frame.tried, start: walk[1], from: walk[0][0].toSorted().join() });
      isDecided = true;
    }
    from = frame.home;
  }
  return { tries, walk: frames[place].line === "end" ? [] : walk };
}

/**
 * Returns the attributes of each kind of mark. A saved picture has no style sheet to give them.
 * @param {Theme} theme @returns {Record<string, Record<string, string | number>>}
 */
function paints({ isDark, ink, paper, tint, fontSize: em }) {
  const [jump, walk] = isDark ? ["#b18cec", "#ff8a4c"] : ["#7d47c9", "#e8590c"];
  const old = { stroke: jump, "stroke-width": 1.3, opacity: 0.4 };
  const words = { fill: ink, "text-anchor": "middle", "dominant-baseline": "central" };
  return {
    orbit: { stroke: tint(0.22), "stroke-width": 1.5 },
    caption: words,
    "orbit-number": { ...words, stroke: paper, "stroke-width": 0.4 * em, "paint-order": "stroke" },
    inside: { ...words, fill: "#fff", "font-weight": 700 },
    try: { fill: ink },
    "old-walk": old,
    "old-landing": old,
    jump: {
      stroke: jump,
      "stroke-width": 0.22 * em,
      "stroke-dasharray": `${0.55 * em} ${0.3 * em}`,
    },
    walk: { stroke: walk, "stroke-width": 0.22 * em },
    footstep: { fill: walk },
    now: { fill: walk },
    home: { fill: "#2f6fed" },
  };
}

/**
 * @param {Frame[]} frames @param {number} place
 * @param {{width: number, height: number}} size @param {Theme} theme
 */
export function rings(frames, place, { width, height }, theme) {
  const [em, paint] = [theme.fontSize, paints(theme)];
  const look = (/** @type {string} */ kind) => ({ class: `klsf-${kind}`, ...paint[kind] });
  const [home, comp] = frames[place].home ?? [[], 0];
  const { tries, walk } = history(frames, place);
  const centre = { x: width / 2, y: (height - 4.2 * em) / 2 + 0.3 * em };
  const gap = (Math.min(centre.x, centre.y) - 0.9 * em) / Math.max(home.length, 1);
  /** @param {LabelSet} set @returns {Point} */
  const at = ([labels]) => {
    const [radius, angle] = [gap * swapsAway(home, labels), direction(home, labels)];
    return { x: centre.x + radius * Math.cos(angle), y: centre.y + radius * Math.sin(angle) };
  };
  /** @param {LabelSet[]} sets @param {string} kind */
  const path = (sets, kind) =>
    make("path", {
      ...look(kind),
      d: sets.map((set, step) => `${step ? "L" : "M"}${at(set).x} ${at(set).y}`).join(""),
    });
  /** @param {LabelSet} set @param {number} r @param {string} kind @param {number} opacity */
  const dot = (set, r, kind, opacity = 1) =>
    make("circle", {
      cx: at(set).x,
      cy: at(set).y,
      r,
      opacity,
      ...look(kind),
      "data-swaps": swapsAway(home, set[0]),
    });
  /** @param {string | number} words @param {Point} point @param {string} kind */
  const text = (words, { x, y }, kind = "caption") =>
    make("text", { x, y, ...look(kind) }, String(words));

  const here = tries.filter(({ from }) => from === home.toSorted().join());
  const fellBack = here.filter(({ end }) => !swapsAway(home, end[0])).length;
  const tied = here.filter(({ end }) => end[1] === comp).length - fellBack;
  const recent = tries.slice(-MOST_TRIES);
  const comps = [comp, ...recent.map(({ end }) => end[1])];
  const [low, high] = [Math.min(...comps), Math.max(...comps)];
  const now = walk.at(-1);
  const isAway = now && swapsAway(home, now[0]) > 0;
  const isShaken = frames.some(({ line }) => line === "shake");
  const every = Math.ceil(home.length / MOST_NUMBERED_RINGS);
  const hasTries = here.length > 0 && isShaken;
  // A recording that starts part-way does not hold the earlier tries.
  const count = frames[0].iteration
    ? `Recorded tries from this set: ${here.length}.`
    : `Tries from this set: ${here.length}.`;
  const caption = [
    ["Each ring is one more swap away.", isShaken ? "Dashes show the shake." : ""],
    ["Bolder dots are better sets.", hasTries ? count : ""],
    hasTries ? [`${fellBack} came back to it.`, `${tied} found another set just as good.`] : [],
  ].map((sentences) => sentences.join(" ").trim());
  return make(
    "svg",
    {
      width,
      height,
      class: "klsf-rings",
      fill: "none",
      "stroke-linejoin": "round",
      "font-size": 0.94 * em,
      role: "img",
      "aria-label": "Sets by their distance from the current one",
    },
    home.map((_, ring) =>
      make("circle", { cx: centre.x, cy: centre.y, r: gap * (ring + 1), ...look("orbit") }),
    ),
    home.flatMap((_, ring) =>
      (ring + 1) % every
        ? []
        : [text(ring + 1, { x: centre.x, y: centre.y - gap * (ring + 1) }, "orbit-number")],
    ),
    here
      .slice(-MOST_TRIES / 5)
      .flatMap(({ start, end }) => [
        path([start, end], "old-walk"),
        dot(start, 0.16 * em, "old-landing"),
      ]),
    recent.map(({ end }) =>
      dot(end, 0.36 * em, "try", 0.75 - (0.6 * (end[1] - low)) / (high - low || 1)),
    ),
    path(walk.slice(0, isShaken ? 2 : 0), "jump"),
    path(walk.slice(isShaken ? 1 : 0), "walk"),
    walk.slice(1).map((set) => dot(set, 0.26 * em, "footstep")),
    dot([home, comp], 0.85 * em, "home"),
    text(comp, centre, "inside"),
    isAway ? [dot(now, 0.85 * em, "now"), text(now[1], at(now), "inside")] : [],
    caption.map((line, row) => text(line, { x: centre.x, y: height - (3 - 1.2 * row) * em })),
  );
}
