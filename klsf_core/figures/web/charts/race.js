// Plays a race step by step, in its chart and in the table beside it. A result is only a chart.

/** @import { Figure } from "../data" */
/** @import { Plot, Plotly } from "./chart.js" */
import { setText } from "../common/dom.js";
import { draw as drawChart } from "./chart.js";

/**
 * @typedef {[hits: number, meanComp: number, isProved: boolean]} Score
 * @typedef {[work: number, target: number | null, scores: (Score | null)[]]} Step
 *
 * @typedef {object} Play
 * @property {string} id
 * @property {Step[]} steps Those that have arrived.
 * @property {number} stepsPerSecond
 * @property {number} seedCount
 * @property {string} shareTitle
 * @property {boolean} isWhole Whether all steps have arrived.
 * @property {boolean} isStopped
 *
 * @typedef {Plot & {frame?: number, told?: string, tell: (id: string) => void}} Root
 */

/** @type {Map<string, number>} How many steps each race has played. It outlasts a change of page. */
const played = new Map();
let [shownId, stoppedId] = ["", ""];

// Stop holds the picture at once, since a busy server may answer late.
document.addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest(".st-key-race-stop button")) stoppedId = shownId;
});

/** Returns the chart as it stands after these steps. @param {Figure} figure @param {Play} play @param {Step[]} steps */
function chartAfter(figure, play, steps) {
  const target = steps.at(-1)?.[1] ?? null;
  const data = figure.data.map((line, place) => {
    const own = steps.filter(([, , scores]) => scores[place]);
    // A step with a higher target counted other seeds. None had reached this target by then.
    const hits = own.map(([, then, scores]) => (then === target ? (scores[place]?.[0] ?? 0) : 0));
    return { ...line, x: own.map(([work]) => work), y: hits.map((each) => each / play.seedCount) };
  });
  const layout = Object(structuredClone(figure.layout));
  if (target !== null) layout.yaxis.title.text = play.shareTitle.replace("{target}", `${target}`);
  return { data, layout };
}

/** Writes a step into the empty table that compare/board.py has drawn. @param {Step} step */
function fillTable([, target, scores]) {
  const table = document.querySelector(".st-key-board table:has([data-hits])");
  if (!table || target === null) return;
  const title = table.querySelector("th:nth-child(2)")?.lastChild;
  setText(title, title?.textContent?.replace(/\S+$/, `${target}`) ?? "");
  scores.forEach((score, place) => {
    if (!score) return;
    const cell = (/** @type {string} */ name) => table.querySelector(`[data-${name}="${place}"]`);
    setText(cell("hits"), `${score[0]}`);
    setText(cell("mean"), score[1].toFixed(2));
    cell("proved")?.toggleAttribute("hidden", !score[2]);
  });
}

/** @param {Root} root @param {{figure: Figure, play?: Play}} race @param {Plotly} plotly */
export function draw(root, { figure, play }, plotly) {
  cancelAnimationFrame(root.frame ?? 0);
  if (!play) return drawChart(root, figure, plotly);
  const { id, steps } = play;
  const isGoing = () => !play.isStopped && id !== stoppedId;
  let drawn = -1;
  shownId = id;

  const show = () => {
    const count = Math.min(Math.floor(played.get(id) ?? 0), steps.length);
    if (count !== drawn) drawChart(root, chartAfter(figure, play, steps.slice(0, count)), plotly);
    drawn = count;
    if (count) fillTable(steps[count - 1]); // each time, since Streamlit may draw the table anew
    if (count === steps.length && play.isWhole && isGoing() && root.told !== id)
      root.tell((root.told = id));
  };

  show();
  let before = performance.now(); // after the first drawing, which is slow
  const tick = () => {
    if (!root.isConnected) return;
    const now = performance.now();
    const due = (played.get(id) ?? 0) + ((now - before) / 1000) * play.stepsPerSecond;
    if (isGoing()) played.set(id, Math.min(due, steps.length));
    before = now;
    show();
    root.frame = requestAnimationFrame(tick);
  };
  root.frame = requestAnimationFrame(tick);
}
