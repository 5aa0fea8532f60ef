// The buttons, the slider and the keys that move through a recording. Every player has them.

/** @import { Playable } from "./data" */
import { publish, recall, remember } from "./bookmark.js";
import { Cursor } from "./cursor.js";
import { make } from "./dom.js";

const SPEEDS = [0.5, 1, 2, 4, 10];
const TYPING =
  "input:not([type=range], [aria-expanded=false]), textarea, select, [role=listbox], [role=dialog]";
const SWITCH = "[data-testid=stButtonGroup], [role=radiogroup], [role=tablist]"; // these use arrows
const PRESSED_BY_SPACE = "button, summary, input[type=checkbox], [role=button]";
const PUBLISH_MILLISECONDS = 400; // browsers limit how often the address may change

/** Whether the control that has the focus needs this key itself. @param {KeyboardEvent} event */
function isForFocused({ key, target }) {
  if (!(target instanceof Element)) return false;
  if (key === " " && target.closest(PRESSED_BY_SPACE)) return true;
  return Boolean(target.closest(TYPING) || (key.startsWith("Arrow") && target.closest(SWITCH)));
}

/** @param {string} name @param {string} text @param {() => void} click */
const button = (name, text, click) =>
  make("button", { title: name, "aria-label": name, click }, text);

export class Transport {
  timer = 0;

  /**
   * @param {Playable} recording
   * @param {() => void} onStep Draws the step that the cursor is at.
   * @param {number} speed The steps a second that Play starts with.
   */
  constructor(recording, onStep, speed) {
    const { frames } = recording;
    const bookmark = recall(recording);
    this.recording = recording;
    this.onStep = onStep;
    const cursor = (this.cursor = new Cursor(frames, bookmark.place, bookmark.predicts));
    this.showsRings = bookmark.showsRings;
    this.playButton = button("Play or pause", "Play", () => this.toggle());
    this.playButton.className = "klsf-primary";
    this.nextBest = this.control("Next improvement", "Next improvement ★", () =>
      cursor.jump(cursor.nextImprovement()),
    );
    this.scrubber = make("input", {
      type: "range",
      min: 0,
      max: frames.length - 1,
      "aria-label": "Step",
    });
    this.scrubber.oninput = () => this.move(() => cursor.jump(this.scrubber.valueAsNumber));
    this.speed = make(
      "select",
      { "aria-label": "Speed" },
      SPEEDS.map((each) => make("option", { value: each }, `${each} a second`)),
    );
    this.speed.value = String(speed);
    this.speed.onchange = () => this.speed.blur();
    this.counter = make("span", { class: "klsf-counter" });
    this.element = make(
      "div",
      { class: "klsf-controls klsf-transport" },
      this.control("Step back", "← Back", () => cursor.back()),
      this.playButton,
      this.control("Step forward", "Step →", () => cursor.forward()),
      this.nextBest,
      this.scrubber,
      this.counter,
      this.speed,
    );
    // After a click on the view switch, the arrow keys should step. A keyboard user keeps the focus.
    const focused = document.activeElement;
    if (focused instanceof HTMLElement && focused.closest(SWITCH))
      if (!focused.matches(":focus-visible")) focused.blur();
    this.onKey = this.press.bind(this);
    document.addEventListener("keydown", this.onKey, true);
    const path = location.pathname;
    const publishing = setInterval(
      () =>
        this.element.isConnected && location.pathname === path
          ? publish(recording.start?.part ?? "")
          : clearInterval(publishing),
      PUBLISH_MILLISECONDS,
    );
  }

  /**
   * Returns a button that pauses, makes a change, and draws the step again.
   * @param {string} name @param {string} text @param {() => void} change
   */
  control(name, text, change) {
    return button(name, text, () => this.move(change));
  }

  /** Whether it still belongs to this recording, at the same address. @param {Playable} recording */
  isFor({ key, start }) {
    return this.recording.key === key && this.recording.start?.id === start?.id;
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (!this.element.isConnected) return document.removeEventListener("keydown", this.onKey, true);
    const forward = () => this.move(() => this.cursor.forward());
    const back = () => this.move(() => this.cursor.back());
    const action = {
      ArrowRight: forward,
      PageDown: forward,
      ArrowLeft: back,
      PageUp: back,
      " ": () => this.toggle(),
    }[event.key];
    if (!action || event.altKey || event.ctrlKey || event.metaKey || isForFocused(event)) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  /** @param {() => void} change */
  move(change) {
    this.pause();
    change();
    this.show();
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = 0;
    this.playButton.textContent = "Play";
  }

  toggle() {
    if (this.timer) return this.pause();
    const { cursor } = this;
    const tick = () => {
      const started = performance.now();
      if (cursor.isAtEnd) cursor.jump(0);
      else cursor.forward();
      const mustWait = cursor.isAtEnd || cursor.question || cursor.isAtNewFork;
      this.show();
      if (mustWait || !this.element.isConnected) return this.pause();
      const drawing = performance.now() - started;
      this.timer = setTimeout(tick, 1000 / Number(this.speed.value) - drawing);
    };
    this.playButton.textContent = "Pause";
    tick();
  }

  show() {
    const { recording, cursor, showsRings } = this;
    const { place, predicts } = cursor;
    cursor.markSeen();
    remember(recording.key, { place, predicts, showsRings });
    this.scrubber.valueAsNumber = place;
    this.counter.textContent = `step ${place + 1} of ${recording.frames.length}`;
    this.nextBest.disabled = cursor.nextImprovement() < 0;
    this.onStep();
  }
}
