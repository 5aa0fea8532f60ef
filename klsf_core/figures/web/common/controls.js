// The buttons, the slider and the keys that move through a run. Every player has them.

import { make } from "./dom.js";

/**
 * @typedef {object} Moves What a player does when a control is used.
 * @property {() => void} back
 * @property {() => void} forward
 * @property {() => void} toggle Plays or pauses.
 * @property {() => void} nextImprovement
 * @property {(place: number) => void} jump
 */

const TYPING =
  "input:not([type=range], [aria-expanded=false]), textarea, select, [role=listbox], [role=dialog]";
const SWITCH = "[role=radiogroup], [role=toolbar], [role=tablist]"; // these use arrows
const PRESSED_BY_SPACE = "button, summary, input[type=checkbox], [role=button]";

/** Whether the control that has the focus needs this key itself. @param {KeyboardEvent} event */
function isForFocused({ key, target }) {
  if (!(target instanceof Element)) return false;
  if (key === " " && target.closest(PRESSED_BY_SPACE)) return true;
  return Boolean(target.closest(TYPING) || (key.startsWith("Arrow") && target.closest(SWITCH)));
}

/** @param {string} name @param {string} text @param {() => void} click */
export const button = (name, text, click) =>
  make("button", { title: name, "aria-label": name, click }, text);

export class Controls {
  /**
   * @param {Moves} moves @param {HTMLSelectElement} speed
   * @param {boolean} takesClicker Whether PageUp and PageDown also step.
   */
  constructor({ back, forward, toggle, nextImprovement, jump }, speed, takesClicker) {
    this.playButton = button("Play or pause", "Play", toggle);
    this.playButton.className = "klsf-play";
    this.nextBest = button("Next improvement", "Next improvement ★", nextImprovement);
    this.scrubber = make("input", { type: "range", min: 0, "aria-label": "Step" });
    this.scrubber.oninput = () => jump(this.scrubber.valueAsNumber);
    this.counter = make("span", { class: "klsf-counter" });
    speed.addEventListener("change", () => speed.blur());
    this.element = make(
      "div",
      { class: "klsf-controls klsf-transport" },
      button("Step back", "← Back", back),
      this.playButton,
      button("Step forward", "Step →", forward),
      this.nextBest,
      this.scrubber,
      this.counter,
      speed,
    );
    this.element.classList.toggle("klsf-stepper", takesClicker);
    // After a click on the view switch, the arrow keys should step. A keyboard user keeps the focus.
    const focused = document.activeElement;
    if (focused instanceof HTMLElement && focused.closest(SWITCH))
      if (!focused.matches(":focus-visible")) focused.blur();
    /** @type {Record<string, () => void>} */
    const actions = { ArrowRight: forward, ArrowLeft: back, " ": toggle };
    if (takesClicker) Object.assign(actions, { PageDown: forward, PageUp: back });
    const press = (/** @type {KeyboardEvent} */ event) => {
      if (!this.element.isConnected) return document.removeEventListener("keydown", press, true);
      const isPlain = !(event.altKey || event.ctrlKey || event.metaKey);
      const isOurs = actions[event.key] && isPlain && !this.playButton.disabled;
      if (!isOurs || isForFocused(event)) return;
      event.preventDefault();
      event.stopPropagation();
      actions[event.key]();
    };
    document.addEventListener("keydown", press, true);
  }
}
