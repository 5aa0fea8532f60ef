// Moves through the moments of a run at the chosen pace.

/** @import { Moment } from "../data" */
import { isImprovement } from "./run-feed.js";

export const FRAMES_A_SECOND = 30;
const RUN_SECONDS = 13; // how long a run at the automatic pace should take
const MOST_PAUSING = 17; // seconds in all; pauses get shorter than SHORTEST_PAUSE to stay within this
const LEAST_MOVING = 2; // seconds that are planned for all the gaps together
const [SHORTEST_PAUSE, USUAL_PAUSE, LONGEST_PAUSE] = [0.5, 1.2, 2.5]; // after an improvement
const EASING = 3; // about this many iterations at the start of a gap are shown slowly
const SLOWEST = 4; // the longest time, in seconds, that the pace takes to grow by a factor of e ≈ 2.7
const CATCH_UP_SECONDS = 0.1; // at full speed, once the whole run has come

/**
 * Plans the automatic pace. It pauses after each improvement, and then goes faster and faster.
 * A gap is the stretch from one improvement to the next, or to the last moment. The pace grows
 * exponentially in a gap, so the time for a gap grows only with the logarithm of its length.
 * @param {Moment[]} moments
 */
function automaticPlan(moments) {
  const starts = moments.filter(isImprovement).map(({ iteration }) => iteration);
  const ends = [...starts.slice(1), moments[moments.length - 1].iteration];
  const length = starts.reduce((sum, at, gap) => sum + Math.log1p((ends[gap] - at) / EASING), 0);
  const count = starts.length;
  const share = Math.max(
    (0.7 * RUN_SECONDS) / count,
    Math.min(SHORTEST_PAUSE, MOST_PAUSING / count),
  );
  const spare = (RUN_SECONDS - SLOWEST * length) / count;
  const pause = Math.max(Math.min(USUAL_PAUSE, share), Math.min(spare, LONGEST_PAUSE));
  const moving = Math.max(RUN_SECONDS - count * pause, LEAST_MOVING);
  return { pause, slowness: Math.min(moving / (length || 1), SLOWEST) };
}

export class Playhead {
  /** The index of the moment that is shown. */
  place = 0;
  /** The iteration that the pace has reached. It may lie between two moments. */
  due = 0;
  /**
   * How far a run that is still coming may be played, as an index with a fraction. It follows the
   * newest moment at a distance, so that the picture keeps moving until the next piece is here.
   */
  reach = 0;
  /** The seconds for which the present moment has been shown. */
  rested = 0;
  /** Whether to pass quickly over moments that were made for a quicker pace. */
  hurries = false;

  /** @param {Moment[]} moments @param {number} place */
  jump(moments, place) {
    this.place = this.reach = Math.min(Math.max(place, 0), Math.max(moments.length - 1, 0));
    this.due = moments[this.place]?.iteration ?? 0;
    this.rested = 0;
  }

  /** Returns how far it is on the way to the next moment, from 0 to 1. @param {Moment[]} moments */
  fraction(moments) {
    const [now, next] = [moments[this.place], moments[this.place + 1]];
    const length = next ? next.iteration - now.iteration : 0;
    return length && Math.min((this.due - now.iteration) / length, 1);
  }

  /**
   * Plays on for some seconds.
   * @param {Moment[]} moments @param {string} pace @param {number} seconds
   * @param {number} pieceSeconds The time between two pieces, or 0 if the whole run has come.
   */
  advance(moments, pace, seconds, pieceSeconds) {
    const last = moments.length - 1;
    const share = 1 - Math.exp(-seconds / (1.5 * pieceSeconds || CATCH_UP_SECONDS));
    const eased = Math.min(this.reach + share * (last + 1 - this.reach), last);
    this.reach = pieceSeconds || pace === "full" ? eased : last;
    this.rested += seconds;
    if (pace === "auto") this.advanceAutomatically(moments, seconds);
    else this.moveTo(moments, this.due + this.iterationsIn(moments, pace, seconds), false);
  }

  /** @param {Moment[]} moments @param {string} pace @param {number} seconds */
  iterationsIn(moments, pace, seconds) {
    if (pace === "full") return Infinity;
    const [now, next] = [moments[this.place], moments[this.place + 1]];
    const step = next ? next.iteration - now.iteration : Infinity;
    this.hurries &&= step > Math.max(Number(pace) / FRAMES_A_SECOND, 1);
    return this.hurries ? step : Number(pace) * seconds;
  }

  /** @param {Moment[]} moments @param {number} seconds */
  advanceAutomatically(moments, seconds) {
    const [{ pause, slowness }, now] = [automaticPlan(moments), moments[this.place]];
    const moving = isImprovement(now) ? Math.min(this.rested - pause, seconds) : seconds;
    if (moving <= 0) return;
    const speed = this.due - now.best.iteration + EASING;
    // With very many improvements, a pause is shorter than a frame.
    const stopsAtEach = pause * FRAMES_A_SECOND >= 1;
    this.moveTo(moments, this.due + speed * Math.expm1(moving / slowness), stopsAtEach);
  }

  /** @param {Moment[]} moments @param {number} due @param {boolean} stopsAtImprovement */
  moveTo(moments, due, stopsAtImprovement) {
    const whole = Math.floor(this.reach);
    const [from, to = from] = [moments[whole], moments[whole + 1]];
    const reached = from.iteration + (this.reach - whole) * (to.iteration - from.iteration);
    this.due = Math.max(Math.min(due, reached), this.due);
    while (this.place < whole && moments[this.place + 1].iteration <= this.due) {
      this.place++;
      this.rested = 0;
      if (stopsAtImprovement && isImprovement(moments[this.place])) {
        this.due = moments[this.place].iteration;
        return;
      }
    }
  }
}
