// Where the player is: at a step, and perhaps at a question about the next one.

/** @import { Playable } from "../data" */

export class Cursor {
  /** Which of the next step's questions is shown, or -1 for none. */
  asking = -1;
  /** @type {number | null | undefined} */
  answer = undefined;
  /** Runs side by side stop where they part, but only until the class has seen that step. */
  hasSeenFork = false;

  /** @param {Playable["frames"]} frames @param {number} place @param {boolean} predicts */
  constructor(frames, place, predicts) {
    this.frames = frames;
    this.place = Math.min(place, frames.length - 1);
    this.predicts = predicts;
  }

  get question() {
    return this.frames[this.place + 1]?.questions?.[this.asking];
  }

  get isAtEnd() {
    return this.place === this.frames.length - 1;
  }

  get isAtNewFork() {
    return !this.hasSeenFork && Boolean(this.frames[this.place].isFork);
  }

  markSeen() {
    this.hasSeenFork ||= this.isAtNewFork;
  }

  /** @param {number} place */
  jump(place) {
    if (this.frames[place]) this.place = place;
    this.asking = -1;
  }

  /** Moves on. An open question shows its answer first, so one button can lead a whole lesson. */
  forward() {
    if (this.question && this.answer === undefined) this.answer = null;
    else if (this.predicts && this.frames[this.place + 1]?.questions?.[this.asking + 1]) {
      this.asking++;
      this.answer = undefined;
    } else this.jump(this.place + 1);
  }

  back() {
    this.jump(this.question ? this.place : this.place - 1);
  }

  nextImprovement() {
    return this.frames.findIndex(
      ({ improved, isFork }, place) =>
        place > this.place && (improved || (isFork && !this.hasSeenFork)),
    );
  }
}
