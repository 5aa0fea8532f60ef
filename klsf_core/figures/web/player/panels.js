// Builds the player's side panels for one step of a recording.

/** @import { Frame, Recording } from "../data" */
/** @import { GraphView } from "../graph/graph-view.js" */
import { make } from "../common/dom.js";
import { swatch } from "../graph/legend.js";

const MOST_RUNGS = 14;
/** @type {Record<string, string>} */
const SET_MEANINGS = { "C*": "best", "C′": "shaken", "C″": "rebuilt", C: "current", M: "master" };

/** @param {GraphView} view @param {number[]} set @param {Frame} frame */
function chips(view, set, frame) {
  return set.map((tag) => {
    const isNew = frame.added.includes(tag) && set.join() === frame.shown[0].join();
    const look = view.picture.looks[tag];
    return make(
      "span",
      { class: `klsf-chip${isNew ? " klsf-new" : ""}`, click: () => view.highlight(tag) },
      swatch(look),
      look.name,
    );
  });
}

/** @param {Frame} frame @param {GraphView} view */
export function sets(frame, view) {
  const offers = make(
    "div",
    { class: "klsf-set" },
    make("div", { class: "klsf-set-name" }, "not chosen"),
    make("div", { class: "klsf-chips" }, chips(view, frame.offered, frame)),
  );
  const rows = frame.sets.map(([name, set]) =>
    make(
      "div",
      { class: "klsf-set", "data-set": name },
      make(
        "div",
        { class: "klsf-set-name" },
        make("span", {}, make("b", {}, name), ` ${SET_MEANINGS[name] ?? ""}`),
        make("span", {}, set ? `Comp ${set[1]}` : ""),
      ),
      make(
        "div",
        { class: "klsf-chips" },
        set ? (set[0].length ? chips(view, set[0], frame) : "no labels") : "–",
      ),
    ),
  );
  return frame.offered.length ? [...rows, offers] : rows;
}

/**
 * Marks the value of q after this step, as the step's sentence and its lit line give it.
 * @param {Recording} recording @param {Frame} frame
 */
export function ladder({ stateName, qMeaning }, frame) {
  const [state, limit] = [frame.next_state ?? frame.state, frame.state_limit];
  if (state === null) return [];
  if (limit === null) {
    const value = Number.isInteger(state) ? state : Number(state.toPrecision(3));
    return [make("div", { class: "klsf-ladder" }, `${stateName}: ${value}`)];
  }
  const meaning = { q: qMeaning, j: "the neighbourhood" }[stateName] ?? "the algorithm's state";
  const first = Math.max(1, Math.min(state - MOST_RUNGS / 2, limit - MOST_RUNGS + 1));
  const rungs = Array.from({ length: Math.min(limit, MOST_RUNGS) }, (_, place) => first + place);
  return [
    make("h4", {}, `${stateName}: ${meaning} (at most ${limit})`),
    make(
      "div",
      { class: "klsf-ladder" },
      rungs.map((q) =>
        make(
          "i",
          {
            class: q === state ? "klsf-here" : q < state ? "klsf-passed" : "",
            style: `height:${1.25 + (0.9 * q) / limit}em`,
          },
          String(q),
        ),
      ),
    ),
  ];
}

/** @param {Frame} frame @param {GraphView} view */
export function bars(frame, view) {
  if (!frame.bars) return [];
  const { title, items, chosen, rest } = frame.bars;
  const top = Math.max(1, ...items.map(([, value]) => value));
  const rows = items.map(([tag, value]) => {
    // A label gets its colour only once it is shown in the graph.
    const [name, colour] = [
      view.graph.names[tag],
      view.picture.looks[tag]?.colour ?? "var(--line)",
    ];
    return make(
      "div",
      { class: tag === chosen ? "klsf-chosen" : "" },
      make("span", {}, name),
      make("u", {}, make("i", { style: `width:${(100 * value) / top}%;background:${colour}` })),
      make("b", {}, String(value)),
    );
  });
  return [
    make("h4", {}, title),
    make("div", { class: "klsf-bars", style: `--rows:${Math.ceil(rows.length / 2)}` }, rows),
    make("small", {}, rest),
  ];
}

/**
 * Plots Comp up to this step only, so that a class can be asked what happens next.
 * @param {Recording} recording @param {Frame} frame @param {DOMRectReadOnly} size @param {number} em
 */
export function plot({ trace, frames, colours }, frame, { width, height }, em) {
  const [left, right, top, bottom] = [2.4 * em, width - 10, 2 * em, height - 1.6 * em];
  const first = frames[0].iteration > 1 ? frames[0].iteration : 0; // it may start part-way
  const last = Math.max(first + 1, ...trace.map(([iteration]) => iteration));
  const past = trace.filter(([iteration]) => iteration <= frame.iteration);
  const values = past.flatMap(([, candidate, best]) => [candidate, best]);
  const [low, high] = values.length ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const x = (/** @type {number} */ iteration) =>
    left + ((right - left) * (iteration - first)) / (last - first);
  const y = (/** @type {number} */ comp) =>
    bottom - 6 - ((bottom - 6 - top) * (comp - low)) / (high - low || 1);
  const steps = past.map(([iteration, , best], place) =>
    place ? `H${x(iteration)}V${y(best)}` : `M${x(iteration)} ${y(best)}`,
  );
  /** @param {string | number} words @param {number} at @param {number} level @param {string} anchor */
  const text = (words, at, level, anchor) =>
    make("text", { x: at, y: level, "text-anchor": anchor }, String(words));
  return make(
    "svg",
    { width, height, role: "img", "aria-label": "Comp at each iteration so far" },
    make("path", { d: `M${left} ${top - 4}V${bottom}H${right}`, class: "klsf-axis" }),
    past
      .slice(-300)
      .map(([iteration, comp]) =>
        make("circle", { cx: x(iteration), cy: y(comp), r: 3, fill: colours.candidate }),
      ),
    make("path", {
      d: past.length ? `${steps.join("")}H${x(frame.iteration)}` : "",
      stroke: colours.best,
      "stroke-width": 3,
      fill: "none",
    }),
    make("path", { d: `M${x(frame.iteration)} ${top - 4}V${bottom}`, class: "klsf-cursor" }),
    text("Comp: best so far (line), sets tried (dots)", 0, em, "start"),
    [...new Set(values.length ? [high, low] : [])].map((comp) =>
      text(comp, left - 8, y(comp) + em / 3, "end"),
    ),
    text(
      `iteration ${frame.iteration.toLocaleString("en")} of ${last.toLocaleString("en")}`,
      (left + right) / 2,
      height - 4,
      "middle",
    ),
  );
}
