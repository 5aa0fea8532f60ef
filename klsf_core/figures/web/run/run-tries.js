// How the tries of a run have ended so far: one bar, and a bar for each q on request.

/** @import { Best, Moment, RunPiece } from "../data" */
import { make } from "../common/dom.js";
import { offerToSave } from "../common/save-image.js";
import { bar, barKey, barsByQ, OUTCOMES } from "../plots/tries-bar.js";
import { triesImage } from "../plots/tries-image.js";

const NO_TRIES_YET = "This bar shows how the tries ended, from the second try to the best set.";
const BY_Q =
  "The first try descends from the start set, so it is counted apart. Tries after the best set " +
  "are left out. By default, q starts again at 1 after each improvement, so small values get " +
  "more tries.";
const NONE = OUTCOMES.map(() => 0);
/** @type {NonNullable<Best["tries"]>} */
const NO_TRIES = { totals: NONE, first: NONE, byQ: [], sentence: "", cut: "" };

export class RunTries {
  /** @type {NonNullable<Best["tries"]> | null} */
  tries = null;
  title = "";
  sentence = make("p");
  bar = make("div");
  rows = make("div");

  constructor() {
    const key = make("div", { class: "klsf-why-key" }, barKey());
    const whole = make("div", { class: "klsf-tries-view" }, this.sentence, this.bar, key);
    const byQ = make("div", { class: "klsf-tries-by-q" }, this.rows, make("p", {}, BY_Q));
    this.byQ = make("details", {}, make("summary", {}, "Tries by q"), byQ);
    this.byQ.onkeydown = (event) => void (event.key === "Escape" && (this.byQ.open = false));
    this.element = make("div", { class: "klsf-run-tries" }, whole, this.byQ);
    offerToSave(whole, "tries", () =>
      triesImage(
        this.title,
        this.sentence.textContent ?? "",
        [["", this.tries?.totals ?? NONE]],
        key,
      ),
    );
    offerToSave(byQ, "tries", () => {
      const rows = this.tries?.byQ ?? [];
      return triesImage(
        this.title,
        "",
        rows.map(([q, counts]) => [`q = ${q}`, counts]),
        key,
      );
    });
  }

  /** @param {RunPiece["words"]} words @param {Moment | undefined} moment */
  show({ makesTries, state, title }, moment) {
    const tries = moment?.best.tries ?? NO_TRIES;
    const after = moment ? moment.iteration - moment.best.iteration : 0;
    const leftOut = after ? `Left out: ${after.toLocaleString("en")} after its best set.` : "";
    this.title = title;
    this.element.hidden = !makesTries;
    this.byQ.hidden = state !== "q" || !moment;
    this.sentence.textContent = `${tries.sentence || NO_TRIES_YET} ${tries.cut || leftOut}`.trim();
    if (this.tries === (this.tries = tries)) return;
    this.bar.replaceChildren(bar(tries.totals));
    this.rows.replaceChildren(barsByQ(tries));
  }
}
