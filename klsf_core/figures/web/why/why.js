// Why a race ended as it did: its verdict and what each contestant paid, and then the search maps.

/** @import { Why, WhyPanel } from "../data" */
import { make } from "../common/dom.js";
import { offerToSave } from "../common/save-image.js";
import { MAP_KEY, searchMap } from "./search-map.js";
import { bar, barKey, barsByQ, outcomesAt, sum } from "../plots/tries-bar.js";
import { mapsImage, workImage } from "./why-image.js";
import { workBars } from "./work-bars.js";

/** @typedef {HTMLElement & {whyKey?: string, showPart?: (showsMaps: boolean) => void, onPick?: (picked: object) => void}} Root */

const MILLISECONDS_PER_MOMENT = 130;
const COUNTED = "The bars count each seed's tries after its first descent, until it had the best.";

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
    this.toggle.hidden = !data.tries.byQ.length;
    this.element = make(
      "section",
      { class: "klsf-why-panel", style: `--own:${data.colour}` },
      make("header", {}, make("h4", { title: data.name }, data.name), data.product),
      this.picture,
      make("div", { class: "klsf-bar-row" }, this.bar, this.toggle),
      make("p", {}, data.sentence, make("small", {}, data.caveat)),
    );
  }

  /**
   * @param {Why} why @param {number} moment
   * @param {((spots: number[][]) => void) | null} onPick
   */
  draw(why, moment, onPick) {
    const { data, picture, isByQ } = this;
    const em = parseFloat(getComputedStyle(picture).fontSize);
    const size = { width: picture.clientWidth, height: picture.clientHeight, em };
    picture.replaceChildren(
      isByQ ? barsByQ(data.tries) : searchMap(why, data, moment, size, onPick),
    );
    this.bar.replaceChildren(sum(data.tries.totals) ? bar(outcomesAt(data, moment)) : "");
    this.toggle.textContent = isByQ ? "Map" : "By q";
    this.toggle.ariaPressed = String(isByQ);
  }
}

/** A panel for each contestant, and one replay for them all. */
export class SearchMaps {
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
    const key = MAP_KEY.map(([kind, words]) =>
      make("span", {}, make("i", { class: `klsf-key-${kind}` }), words),
    );
    const grid = make(
      "div",
      { class: "klsf-why-panels", style: `--count:${this.panels.length}` },
      this.panels.map(({ element }) => element),
    );
    const barTitle = make("span", { "data-meaning": COUNTED, tabindex: 0 }, "How the tries ended:");
    this.element = make(
      "div",
      { class: "klsf-why" },
      make("div", { class: "klsf-why-key" }, key),
      grid,
      make(
        "div",
        { class: "klsf-controls" },
        make("div", { class: "klsf-why-key" }, make("b", {}, barTitle), barKey()),
        make("div", { class: "klsf-replay" }, this.play, this.scrubber, this.counter),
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
    // Leaving the maps also counts as a change of size, and then there is nothing to measure.
    if (!this.element.clientWidth) return;
    const moment = this.scrubber.valueAsNumber;
    this.counter.textContent = this.why.moments[moment];
    this.panels.forEach((each, panel) => {
      /** @param {number[][]} spots */
      const pick = (spots) => this.root.onPick?.({ panel, spots });
      each.draw(this.why, moment, moment === this.last && this.root.onPick ? pick : null);
    });
  }
}

/**
 * Builds the view, and returns the function that shows either its maps or its bars.
 * @param {Root} root @param {Why} why
 */
function build(root, why) {
  const maps = new SearchMaps(root, why);
  const lead = make("div", { class: "klsf-why-lead" });
  const stage = make("div", { class: "klsf-why-stage" });
  const hasMaps = () => stage.contains(maps.element);
  // The server makes the switch, so that the page's address follows it.
  const click = () => root.onPick?.({ showsMaps: !hasMaps() });
  const button = make("button", { class: "klsf-why-switch", click });
  const attributes = { class: "klsf-why-view", "data-count": why.panels.length };
  root.replaceChildren(make("div", attributes, lead, button, stage));
  return (/** @type {boolean} */ showsMaps) => {
    if (stage.firstChild && showsMaps === hasMaps()) return;
    maps.pause();
    button.textContent = showsMaps ? "Back to the reason" : "Search maps";
    if (showsMaps) {
      const question = make("b", {}, "Where did each contestant search?");
      const words = ` ${why.sentence} Click a number for its forest.`;
      lead.replaceChildren(make("p", {}, question, words));
      stage.replaceChildren(maps.element);
      offerToSave(stage, "maps", () => mapsImage(why, maps.scrubber.valueAsNumber));
    } else {
      const [outcome, ...details] = why.verdict.split(/(?<=\.)(?= )/);
      const verdict = make("p", {}, make("b", {}, outcome), details);
      lead.replaceChildren(verdict, make("p", { class: "klsf-reason" }, why.reason));
      stage.replaceChildren(workBars(why.work));
      offerToSave(stage, "bars", () => workImage(why));
    }
  };
}

/** @param {Root} root @param {Why} why */
export function draw(root, why) {
  if (root.whyKey !== why.key) [root.whyKey, root.showPart] = [why.key, build(root, why)];
  root.showPart?.(Boolean(why.showsMaps));
}
