// A bar that shows how the tries of a search ended, and the key to its colours.

/** @import { Tries, WhyPanel } from "../data" */
import { make } from "../common/dom.js";

// In the order of `TryOutcome` in runs/try_counts.py.
export const OUTCOMES = [
  ["better", "better", "The try beat the best set so far."],
  ["same", "back on the same set", "The try came back to the best set so far."],
  ["seen", "seen before", "The try ended on another set that this run had already seen."],
  ["tie", "a new tie", "The try found a new set that is just as good as the best so far."],
  ["worse", "new but worse", "The try found a new set that is worse than the best so far."],
];

const FIRST_TRY =
  "A run's first try descends from its start set, so it is counted apart from q = 1.";

/** @param {number[]} counts */
export const sum = (counts) => counts.reduce((total, count) => total + count, 0);

/** It says 100% only where that is exact. @param {number} share */
export const percent = (share) =>
  share > 0.995 && share < 1 ? ">99%" : `${Math.round(100 * share)}%`;

/** How a contestant's tries had ended by this moment. @param {WhyPanel} panel @param {number} moment */
export const outcomesAt = ({ outcomes }, moment) =>
  OUTCOMES.map((_, outcome) =>
    sum(outcomes.map(([at, kind, count]) => (at <= moment && kind === outcome ? count : 0))),
  );

/** @param {number[]} counts One for each outcome. */
export function bar(counts) {
  const total = sum(counts);
  const parts = OUTCOMES.map(([kind, name], outcome) => {
    const share = counts[outcome] / total;
    const title = `${name}: ${counts[outcome].toLocaleString("en")} of ${total.toLocaleString("en")}`;
    const attributes = { class: `klsf-${kind}`, style: `flex-grow:${share}`, title };
    return share ? make("i", attributes, make("b", {}, percent(share))) : null;
  });
  const description = OUTCOMES.map(([, name], outcome) => `${name} ${counts[outcome]}`).join(", ");
  return make("div", { class: "klsf-tries", role: "img", "aria-label": description }, parts);
}

/** One bar for each q, with its number of tries. @param {Tries} tries */
export function barsByQ({ first, byQ }) {
  /** @type {Tries["byQ"]} */
  const rows = sum(first) ? [["first", first], ...byQ] : byQ;
  return make(
    "div",
    { class: "klsf-by-q" },
    ["q", "how the tries ended", "tries", "better"].map((title) => make("small", {}, title)),
    rows.flatMap(([name, counts]) => [
      make("b", counts === first ? { title: FIRST_TRY } : {}, name),
      bar(counts),
      make("span", {}, sum(counts).toLocaleString("en")),
      make("span", {}, counts[0].toLocaleString("en")),
    ]),
  );
}

export function barKey() {
  return OUTCOMES.map(([kind, name, meaning]) =>
    make(
      "span",
      { "data-meaning": meaning, tabindex: 0 },
      make("i", { class: `klsf-${kind}` }),
      name,
    ),
  );
}
