// Draws the forest of a run's best set, or a summary if it is too big.

/** @import { Best, RunPiece, RunSetup, Vis } from "../data" */
import { make } from "../common/dom.js";
import { draw as drawForest } from "../graph/forest.js";

const TOO_BIG = "This forest is too big to draw. Pause the run to see a summary of it.";

/** @param {NonNullable<RunPiece["summary"]>} summary */
function summaryOf({ sentence, rows }) {
  const row = (/** @type {string} */ tag, /** @type {string[]} */ cells) =>
    make(
      "tr",
      {},
      cells.map((words) => make(tag, {}, words)),
    );
  const table = make(
    "table",
    {},
    row("th", ["Largest labels", "Edges in the forest"]),
    rows.map(([label, edges]) => row("td", [label, edges.toLocaleString("en")])),
  );
  return [make("p", {}, sentence), make("div", { class: "klsf-table klsf-named" }, table)];
}

/**
 * @param {HTMLElement} root @param {RunPiece} piece @param {RunSetup} setup @param {Best} best
 * @param {Vis} vis
 */
export function showForest(root, { words, summary, run }, { graph, graphKey }, best, vis) {
  if (!graph || !best.forest) {
    const isCurrent = summary?.best === best.number;
    return root.replaceChildren(...(isCurrent ? summaryOf(summary) : [make("p", {}, TOO_BIG)]));
  }
  const { chosen, edges } = best.forest;
  const own = edges.map(([from, to, tag]) => ({ from, to, tag }));
  const components = `${best.comp.toLocaleString("en")} component${best.comp === 1 ? "" : "s"}`;
  const forest = {
    ...graph,
    ...best.forest,
    edges: [...own, ...graph.edges.filter(({ tag }) => !chosen.includes(tag))],
    // Before a run, the places were made for the forest that is shown.
    motion: graph.motion === "arrange" && !run ? "follow" : graph.motion,
    title: `${words.problem}: a forest with ${components}`,
    key: JSON.stringify([graphKey, words.problem, best.forest.styles]),
  };
  drawForest(root, forest, vis);
}
