// The row of figures above a run, and the sentence beside them.

/** @import { Moment, RunPiece, RunSetup } from "../data" */
import { make, setText } from "../common/dom.js";
import { withTerms } from "../common/terms.js";

const COMP = "components, Comp(C)";

const counted = (/** @type {number} */ count) => count.toLocaleString("en");

/** Returns a time as `duration` in words.py writes it. @param {number} seconds */
export function duration(seconds) {
  if (seconds < 1) return `${(1000 * seconds).toFixed(seconds < 0.01 ? 2 : 0)} ms`;
  if (seconds < 120) return `${seconds.toFixed(1)} s`;
  if (seconds < 7200) return `${(seconds / 60).toFixed(0)} min`;
  return `${counted(Math.round(seconds / 3600))} h`;
}

/**
 * Returns the figures and the sentence for one moment.
 * @param {RunPiece} piece @param {RunSetup} setup @param {Moment | undefined} moment
 * @param {string} state "playing", "paused", or "ended" at the run's last moment.
 * @returns {NonNullable<RunPiece["other"]>}
 */
export function factsAt({ words, opening, run }, { axis }, moment, state) {
  if (!moment) {
    const sentence = run?.isComplete ? "The run ended before it had a set." : words.opening;
    return { figures: [[COMP, counted(opening?.comp ?? 0)]], sentence };
  }
  const { best, lowerBound, progress } = moment;
  /** @type {[string, string][]} */
  const figures = [
    [COMP, counted(best.comp)],
    ["iterations", counted(moment.iteration)],
    ["evaluations", counted(moment.evaluations)],
    ["evaluations to best", counted(best.evaluations)],
  ];
  if (axis !== "evaluations") figures.push(["solver time", duration(moment.seconds)]);
  const searched = [];
  if (progress !== null && best.comp > lowerBound) {
    figures.push([`lower bound, gap ${best.comp - lowerBound}`, counted(lowerBound)]);
    searched.push(`Roughly ${Math.round(100 * progress)}% of the search is done.`);
  }
  const ending = state === "ended" && run?.ending;
  const going = state === "playing" ? words.running : words.paused;
  const note = (!moment.iteration && words.prelude) || words.iteration;
  const sentences = [ending ? ending.cause : going, ...searched, ending ? ending.result : note];
  return { figures, sentence: sentences.join(" ") };
}

/** Draws such a row. Its words change seldom, so they are kept while the numbers change. */
export class FactRow {
  element = make("div", { class: "klsf-facts" });
  words = "";

  /** @param {NonNullable<RunPiece["other"]>} facts @param {RunSetup["glossary"]} glossary */
  show({ figures, sentence }, glossary) {
    if (this.words !== (this.words = [...figures.map(([name]) => name), sentence].join())) {
      const cells = figures.map(([name]) =>
        make("div", { "data-fact": name }, make("b"), make("small", {}, withTerms(name, glossary))),
      );
      this.element.replaceChildren(...cells, make("p", {}, withTerms(sentence, glossary)));
    }
    this.element.querySelectorAll("b").forEach((number, at) => {
      setText(number, figures[at][1]);
    });
  }
}
