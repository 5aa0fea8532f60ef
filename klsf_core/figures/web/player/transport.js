// Moves through a recording step by step, and keeps the step in the address.

/** @import { Playable } from "../data" */
import { publish, recall, remember } from "./bookmark.js";
import { button, Controls } from "../common/controls.js";
import { Cursor } from "./cursor.js";
import { make } from "../common/dom.js";

const SPEEDS = [0.5, 1, 2, 4, 10];
const PUBLISH_MILLISECONDS = 400; // browsers limit how often the address may change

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
    this.speed = make(
      "select",
      { "aria-label": "Speed" },
      SPEEDS.map((each) => make("option", { value: each }, `${each} a second`)),
    );
    this.speed.value = String(speed);
    /** @type {import("../common/controls.js").Moves} */
    const moves = {
      back: () => this.move(() => cursor.back()),
      forward: () => this.move(() => cursor.forward()),
      toggle: () => this.toggle(),
      nextImprovement: () => this.move(() => cursor.jump(cursor.nextImprovement())),
      jump: (place) => this.move(() => cursor.jump(place)),
    };
    const controls = (this.controls = new Controls(moves, this.speed, true));
    controls.playButton.classList.add("klsf-primary");
    controls.scrubber.max = String(frames.length - 1);
    this.element = controls.element;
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

  /** @param {() => void} change */
  move(change) {
    this.pause();
    change();
    this.show();
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = 0;
    this.controls.playButton.textContent = "Play";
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
    this.controls.playButton.textContent = "Pause";
    tick();
  }

  show() {
    const { recording, cursor, showsRings } = this;
    const { place, predicts } = cursor;
    cursor.markSeen();
    remember(recording.key, { place, predicts, showsRings });
    this.controls.scrubber.valueAsNumber = place;
    this.controls.counter.textContent = `step ${place + 1} of ${recording.frames.length}`;
    this.controls.nextBest.disabled = cursor.nextImprovement() < 0;
    this.onStep();
  }
}
