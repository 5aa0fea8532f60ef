// Why a race ended as it did: a panel for each contestant, and one replay for them all.

/** @import { Why, WhyPanel } from "./data" */
import { make } from "./dom.js";
import { searchMap } from "./search-map.js";
import { bar, barKey, barsByQ, sum } from "./tries-bar.js";

/** @typedef {HTMLElement & {why?: WhyView, onPick?: (picked: object) => void}} Root */

const MILLISECONDS_PER_MOMENT = 130;

/** One contestant's name, map, bar and sentences. */
class Panel {
  isByQ = false;

  /** @param {WhyPanel} data @param {() => void} redraw */
  constructor(data, redraw) {
    this.data = data;
    this.picture = make("div", { class: "klsf-map-stage" });
    this.bar = make("div", { class: "klsf-bar-slot" });
    const click = () => {
      this.isByQ = !this.isByQ;
      redraw();
    };
    this.toggle = make("button", { click });
    this.toggle.hidden = data.tries.byQ.length < 2;
    this.element = make(
      "section",
      { class: "klsf-why-panel", style: `--own:${data.colour}` },
      make("h4", {}, data.name),
      this.picture,
      make("div", { class: "klsf-bar-row" }, this.bar, this.toggle),
      make("p", {}, data.sentence, make("small", {}, data.caveat)),
    );
  }

  /**
   * @param {Why} why @param {number} moment
   * @param {((swaps: number, comp: number) => void) | null} onPick
   */
  draw(why, moment, onPick) {
    const { data, picture, isByQ } = this;
    const em = parseFloat(getComputedStyle(picture).fontSize);
    const size = { width: picture.clientWidth, height: picture.clientHeight, em };
    picture.replaceChildren(
      isByQ ? barsByQ(data.tries) : searchMap(why, data, moment, size, onPick),
    );
    const counts = data.tries.totals.map((_, outcome) =>
      sum(data.outcomes.map(([at, kind, count]) => (at <= moment && kind === outcome ? count : 0))),
    );
    this.bar.replaceChildren(sum(data.tries.totals) ? bar(counts) : "");
    this.toggle.textContent = isByQ ? "Map" : "By q";
    this.toggle.ariaPressed = String(isByQ);
  }
}

class WhyView {
  timer = 0;

  /** @param {Root} root @param {Why} why */
  constructor(root, why) {
    this.root = root;
    this.why = why;
    this.last = why.moments.length - 1;
    this.panels = why.panels.map((data) => new Panel(data, () => this.draw()));
    this.play = make("button", { class: "klsf-primary", click: () => this.toggle() }, "Replay");
    const range = { type: "range", min: 0, max: this.last, value: this.last };
    this.scrubber = make("input", { ...range, "aria-label": "Work done so far" });
    this.scrubber.oninput = () => {
      this.pause();
      this.draw();
    };
    this.counter = make("span", { class: "klsf-counter" });
    /** @param {string} kind @param {string} words */
    const mapKey = (kind, words) =>
      make("span", {}, make("i", { class: `klsf-key-${kind}` }), words);
    const grid = make(
      "div",
      { class: "klsf-why-panels", style: `--count:${this.panels.length}` },
      this.panels.map(({ element }) => element),
    );
    root.replaceChildren(
      make(
        "div",
        { class: "klsf-why" },
        make(
          "div",
          { class: "klsf-why-key" },
          mapKey("route", "one seed's improvements"),
          mapKey("landing", "where tries landed"),
          mapKey("seeds", "seeds that ended here"),
          mapKey("trap", "a fifth of the seeds or more"),
          mapKey("best", "the best Comp of the race"),
        ),
        grid,
        make(
          "div",
          { class: "klsf-controls" },
          make("div", { class: "klsf-why-key" }, make("b", {}, "How the tries ended:"), barKey()),
          make("div", { class: "klsf-replay" }, this.play, this.scrubber, this.counter),
        ),
      ),
    );
    new ResizeObserver(() => this.draw()).observe(this.panels[0].picture);
  }

  pause() {
    clearInterval(this.timer);
    this.timer = 0;
    this.play.textContent = "Replay";
  }

  toggle() {
    if (this.timer) return this.pause();
    const { scrubber } = this;
    if (scrubber.valueAsNumber === this.last) scrubber.valueAsNumber = 0;
    for (const panel of this.panels) panel.isByQ = false;
    this.play.textContent = "Pause";
    this.timer = setInterval(() => {
      scrubber.valueAsNumber++;
      if (scrubber.valueAsNumber === this.last || !scrubber.isConnected) this.pause();
      this.draw();
    }, MILLISECONDS_PER_MOMENT);
    this.draw();
  }

  draw() {
    // Leaving the page also counts as a change of size, and then there is nothing to measure.
    if (!this.root.isConnected) return;
    const moment = this.scrubber.valueAsNumber;
    this.counter.textContent = this.why.moments[moment];
    this.panels.forEach((each, panel) => {
      /** @param {number} swaps @param {number} comp */
      const pick = (swaps, comp) => this.root.onPick?.({ panel, swaps, comp });
      each.draw(this.why, moment, moment === this.last && this.root.onPick ? pick : null);
    });
  }
}

/** @param {Root} root @param {Why} why */
export function draw(root, why) {
  if (root.why?.why.key !== why.key) root.why = new WhyView(root, why);
}
