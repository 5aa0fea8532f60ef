// Carries vertices smoothly from one layout to the next.

/** @import { Point } from "../data" */
import { between } from "../common/points.js";

const MILLISECONDS = 600;

export class Glide {
  /** @type {Point[]} */
  from = [];
  progress = 1;
  request = 0;

  /** @param {() => void} onFrame */
  constructor(onFrame) {
    this.onFrame = onFrame;
  }

  /** @param {Point[]} from */
  start(from) {
    this.stop();
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    this.from = from;
    this.progress = 0;
    let startedAt = 0;
    const frame = (/** @type {number} */ now) => {
      startedAt ||= now;
      this.progress = Math.min((now - startedAt) / MILLISECONDS, 1);
      if (this.progress < 1) this.request = requestAnimationFrame(frame);
      this.onFrame();
    };
    this.request = requestAnimationFrame(frame);
  }

  stop() {
    cancelAnimationFrame(this.request);
    this.progress = 1;
  }

  /** @param {Point[]} targets */
  places(targets) {
    if (this.progress === 1) return targets;
    const eased = 1 - (1 - this.progress) ** 3;
    return targets.map((target, at) => between(this.from[at], target, eased));
  }
}
