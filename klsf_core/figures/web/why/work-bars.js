// Two bars for each contestant of a race: the tries that it needs, and the work of one try.

/** @import { WorkBar, WorkBars } from "../data" */
import { make } from "../common/dom.js";

const MEANINGS = [
  "A try is one iteration. These are the tries of all seeds, divided by the seeds that reached this Comp.",
  "The average work of one try. It includes a share of the work on the start set.",
  "The two figures multiplied, before rounding. It is the same as in the table. Lower is better.",
];

/** @param {WorkBar} bar */
function cell([share, words]) {
  if (share === null) return make("td", { class: "klsf-no-bar" }, words);
  const bar = make("i", { style: `--share:${share}` });
  return make("td", {}, make("div", { class: "klsf-work-bar" }, bar, words));
}

/** @param {WorkBars} work */
export function workBars({ titles, rows, notes }) {
  const heads = titles.map((title, column) =>
    make(
      "th",
      { scope: "col" },
      ["", "× ", "= "][column],
      make("span", { "data-meaning": MEANINGS[column], tabindex: 0 }, title),
    ),
  );
  const body = rows.map(({ name, colour, tries, cost, total }) =>
    make(
      "tr",
      { style: `--own:${colour}` },
      make("th", { scope: "row", title: name }, make("span", {}, name)),
      cell(tries),
      cell(cost),
      make("td", {}, total),
    ),
  );
  return make(
    "div",
    { class: "klsf-work", style: `--count:${rows.length}` },
    make("table", {}, make("tr", {}, make("td"), heads), body),
    notes.map((note) => make("small", {}, note)),
  );
}
