// One contestant's search map. Across: swaps from the nearest best set. Up: Comp.

/** @import { Why, WhyPanel } from "../data" */
/** @import { Crowd } from "./seed-marks.js" */
import { make } from "../common/dom.js";
import { seedMarks, STAR_REACH } from "./seed-marks.js";

const EVEN_SPAN = 8; // of Comp; a taller axis is squeezed towards its top

export const MAP_KEY = [
  ["route", "one seed's improvements"],
  ["landing", "where tries landed"],
  ["seeds", "seeds that ended about here"],
  ["trap", "a fifth of the seeds or more"],
  ["best", "the best Comp of the race"],
];

/** Where Comp lies on the axis, from 0 at the best to 1 at the top. @param {Why} why */
function heightOf({ best, top }) {
  const squeezed = (/** @type {number} */ comp) =>
    top - best > EVEN_SPAN ? Math.log1p((comp - best) / 3) : comp - best;
  return (/** @type {number} */ comp) => squeezed(comp) / squeezed(top);
}

/** The values from `first` to `last` that lie `gap` pixels apart.
 * @param {number} first @param {number} last @param {(value: number) => number} place @param {number} gap
 */
function ticks(first, last, place, gap) {
  const chosen = [first];
  for (let value = first + 1; value <= last; value++) {
    const step = value - chosen[chosen.length - 1];
    const isRound = step <= 4 || value % 5 === 0;
    if (isRound && Math.abs(place(value) - place(value - step)) >= gap) chosen.push(value);
  }
  return chosen;
}

/** Adds up the counts on each spot. @param {number[][]} rows (swaps, Comp, count) @returns {Crowd[]} */
function crowds(rows) {
  const bySpot = Map.groupBy(rows, ([swaps, comp]) => `${swaps} ${comp}`);
  return [...bySpot.values()]
    .map((same) => ({
      swaps: same[0][0],
      comp: same[0][1],
      count: same.reduce((total, row) => total + row[2], 0),
    }))
    .sort((a, b) => b.count - a.count);
}

/** @param {number} x @param {number} y @param {number} radius */
export function star(x, y, radius) {
  const corners = Array.from({ length: 10 }, (_, corner) => {
    const [reach, angle] = [radius * (corner % 2 ? 0.92 : STAR_REACH), (corner * Math.PI) / 5];
    return `${x + reach * Math.sin(angle)} ${y - reach * Math.cos(angle)}`;
  });
  return `M${corners.join("L")}Z`;
}

/** Returns "3", or "3 to 5". @param {number[]} values */
const span = (values) => [...new Set([Math.min(...values), Math.max(...values)])].join(" to ");

/**
 * @param {Why} why @param {WhyPanel} panel @param {number} moment
 * @param {{width: number, height: number, em: number}} size
 * @param {((spots: number[][]) => void) | null} onPick For a mark where seeds ended.
 */
export function searchMap(why, panel, moment, { width, height, em }, onPick) {
  const edge = (0.9 + 0.5 * Math.max(String(why.top).length, 2)) * em;
  const [left, right, top, bottom] = [
    edge + 1.9 * em,
    width - 1.3 * em,
    2.1 * em,
    height - 4.3 * em,
  ];
  const floor = bottom + 1.6 * em;
  const share = heightOf(why);
  const x = (/** @type {number} */ swaps) => left + ((right - left) * swaps) / why.farthest;
  const y = (/** @type {number} */ comp) => bottom - (bottom - top) * share(comp);
  /** @param {string | number} words @param {number} across @param {number} down @param {string} kind */
  const text = (words, across, down, kind) =>
    make("text", { x: across, y: down, class: kind }, String(words));

  const [rows, columns] = [
    ticks(why.best, why.top, y, 1.5 * em),
    ticks(0, why.farthest, x, 1.5 * em),
  ];
  const axes = [
    ...rows.map((comp) => make("path", { d: `M${edge} ${y(comp)}H${width}`, class: "klsf-grid" })),
    ...rows.map((comp) => text(comp, edge - 0.3 * em, y(comp), "klsf-tick klsf-end")),
    ...columns.map((swaps) => text(swaps, x(swaps), floor + 0.5 * em, "klsf-tick")),
    text("Comp", 0, 0.55 * em, "klsf-tick klsf-start"),
    text("swaps from the best set", (left + right) / 2, height - 0.8 * em, "klsf-tick"),
  ];

  const allTries = panel.outcomes.reduce((total, row) => total + row[2], 0);
  const landings = crowds(panel.landings.filter(([at]) => at <= moment).map((row) => row.slice(1)));
  const bubbles = landings.map(({ swaps, comp, count }) =>
    make("circle", {
      cx: x(swaps),
      cy: y(comp),
      r: 1.2 + 3 * em * Math.sqrt(count / allTries) * Math.min(1, width / (22 * em)),
      class: "klsf-landing",
    }),
  );

  const paths = panel.paths.map((path) => path.filter(([at]) => at <= moment));
  const lines = paths.map((path, seed) => {
    // Each seed is drawn a little to one side, so that a route that many take looks wider.
    const shift = 0.45 * em * (((seed * 0.618) % 1) - 0.5);
    const points = path.map(([, swaps, comp]) => `${x(swaps) + shift} ${y(comp)}`);
    return make("path", { d: points.length ? `M${points.join("L")}` : "" });
  });
  const opacity = Math.min(0.7, 1.5 / Math.sqrt(paths.length));
  const inside = { x: edge, y: em, width: width - edge, height: floor - em };
  const viewBox = Object.values(inside).join(" ");

  // Routes come from random starts far above the map, so they fade out at its top.
  const fade = [0.9, 0.7, 0.5, 0.3].map((strength, strip) =>
    make("path", {
      d: `M${edge} ${em + 3 * strip + 1}H${width}`,
      class: "klsf-fade",
      "stroke-width": 3,
      opacity: strength,
    }),
  );

  const heads = paths.flatMap((path) => path.slice(-1).map(([, ...spot]) => [...spot, 1]));
  const shown = crowds(heads).filter(({ swaps, comp }) => comp <= why.top && swaps <= why.farthest);
  /** @param {Crowd} spot */
  const place = ({ swaps, comp }) => ({ x: x(swaps), y: y(comp) });
  const marks = seedMarks(shown, why.best, paths.length, em, place).map((each) => {
    const { x: cx, y: cy, r, reach, count } = each;
    const spots = each.spots.map(({ swaps, comp }) => [swaps, comp]);
    const [swaps, comps] = [0, 1].map((axis) => span(spots.map((spot) => spot[axis])));
    const seeds = count === 1 ? "1 seed" : `${count} seeds`;
    const name = `${seeds} at Comp ${comps}, ${swaps} swap${swaps === "1" ? "" : "s"} from the best`;
    const size = Math.min((count > 99 ? 1 : count > 9 ? 1.25 : 1.5) * r, 1.15 * em);
    const mark = make(
      "g",
      { class: "klsf-seeds", "aria-label": name, "data-spot": spots[0].join(" ") },
      make("title", {}, name),
      each.isTrap ? make("circle", { cx, cy, r: reach - 1, class: "klsf-trap" }) : null,
      each.isBest ? make("path", { d: star(cx, cy, r) }) : make("circle", { cx, cy, r }),
      make("text", { x: cx, y: cy, "font-size": size }, String(count)),
    );
    if (onPick) {
      Object.assign(mark, { tabIndex: 0, role: "button", onclick: () => onPick(spots) });
      mark.onkeydown = ({ key }) => key === "Enter" && onPick(spots);
    }
    return mark;
  });

  return make(
    "svg",
    { width, height, class: "klsf-map" },
    axes,
    make("path", { d: star(x(0), y(why.best), 0.6 * em), class: "klsf-goal" }),
    make(
      "svg",
      { ...inside, viewBox },
      bubbles,
      make("g", { class: "klsf-routes", "stroke-opacity": opacity }, lines),
    ),
    fade,
    marks,
  );
}
