// The frame of a plot of a run: its axes, its ticks and its clock.

/** @import { Theme } from "../common/dom.js" */
import { make } from "../common/dom.js";

/**
 * @typedef {{width: number, height: number}} Size
 *
 * @typedef {object} Clock What the x axis measures.
 * @property {string} name
 * @property {boolean} [isLog]
 * @property {boolean} [inSeconds] Otherwise it counts something, in whole numbers.
 *
 * @typedef {object} Ranges What plots that stand together show.
 * @property {Clock} clock
 * @property {number} start The left end of the x axis.
 * @property {number} now Lines reach as far as this.
 * @property {number} end
 * @property {number} low The lower end of the axis of Comp.
 * @property {number} high
 * @property {number} topQ
 * @property {number} [margin] The room on the right for the names of lines, in em.
 */

export const LOG_START = 0.5; // where a log axis of counts, which has no 0, puts the start
const SHORT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });

/** @param {number} seconds */
function shortTime(seconds) {
  if (seconds >= 1 || !seconds) return `${SHORT.format(seconds)} s`;
  return `${SHORT.format(1000 * seconds)} ms`;
}

/**
 * Returns round numbers that cut a range into at most `count` parts.
 * @param {number} low @param {number} high @param {number} count @param {boolean} areWhole
 */
export function ticks(low, high, count, areWhole = true) {
  const [length, parts] = [high - low, Math.max(count, 1)];
  const power = Math.max(10 ** Math.floor(Math.log10(length / parts)), Number(areWhole));
  const step = power * ([1, 2, 5].find((lead) => length / (lead * power) <= parts) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from(
    { length: Math.floor(high / step) - first + 1 },
    (_, at) => (first + at) * step,
  );
}

/** Like `ticks`, for a log axis. @param {Ranges} ranges @param {number} count */
function logTicks({ start, end, clock }, count) {
  const [first, last] = [Math.floor(Math.log10(start)), Math.ceil(Math.log10(end))];
  const decades = Math.log10(end / start);
  const leads = 3 * decades <= count ? [1, 2, 5] : [1];
  const all = Array.from({ length: last - first + 1 }, (_, at) => first + at)
    .filter((power) => power % Math.ceil(decades / count) === 0)
    .flatMap((power) => leads.map((lead) => lead * 10 ** power))
    .filter((at) => at >= start && at <= end && (clock.inSeconds || at >= 1));
  return all.length > 1 ? all : ticks(start, end, count, !clock.inSeconds);
}

/** @param {string} d @param {string} stroke @param {number} width @param {Record<string, string | number>} more */
export const line = (d, stroke, width, more = {}) =>
  make("path", { d, stroke, "stroke-width": width, fill: "none", ...more });

/** The frame of one plot: its scale across, and the marks that every plot has. */
export class Plot {
  /**
   * @param {Ranges} ranges @param {Size} size @param {Theme} theme
   * @param {boolean} hasClock Whether the x axis is numbered and named.
   */
  constructor(ranges, size, theme, hasClock) {
    const em = 0.88 * theme.fontSize;
    this.ranges = ranges;
    this.size = size;
    this.theme = theme;
    this.hasClock = hasClock;
    this.em = em;
    const longest = Math.round(Math.max(ranges.high, ranges.topQ)).toLocaleString("en").length;
    this.left = (1.9 + 0.58 * Math.max(longest, 3)) * em;
    this.right = size.width - (ranges.margin ?? 0.3) * em;
    this.top = 0.6 * em;
    this.bottom = size.height - (hasClock ? 1.35 : 0.3) * em;
  }

  /** Returns the place of a time on the clock, or the nearer edge. @param {number} at */
  x(at) {
    const { start, end, clock } = this.ranges;
    const inside = Math.min(Math.max(at, start), end);
    const share = clock.isLog
      ? Math.log(inside / start) / Math.log(end / start)
      : (inside - start) / (end - start);
    return this.left + (this.right - this.left) * share;
  }

  /** Whether a time lies inside the plot. @param {number} at */
  shows(at) {
    const { start, end, clock } = this.ranges;
    return (at || (clock.isLog ? LOG_START : 0)) >= start && at <= end;
  }

  /** The opposite of `x`. @param {number} x */
  timeAt(x) {
    const { start, end, clock } = this.ranges;
    const share = Math.min(Math.max((x - this.left) / (this.right - this.left), 0), 1);
    return clock.isLog ? start * (end / start) ** share : start + share * (end - start);
  }

  /** @param {number} share From 0 at the bottom to 1 at the top. */
  y(share) {
    return this.bottom - (this.bottom - this.top) * share;
  }

  /** @param {string} words @param {number} x @param {number} y @param {Record<string, string | number>} more */
  text(words, x, y, more) {
    return make("text", { x, y: y + 0.35 * this.em, ...more }, words);
  }

  /**
   * @param {string} name @param {[value: number, y: number][]} levels The first ones win if some overlap.
   * @param {SVGElement[]} marks
   */
  draw(name, levels, marks) {
    const { left, right, top, bottom, em, theme } = this;
    const apart = levels.filter(([, y], at) =>
      levels.slice(0, at).every(([, other]) => Math.abs(y - other) >= em),
    );
    const middle = (top + bottom) / 2;
    return this.picture(`${name} so far, against ${this.ranges.clock.name}`, [
      line(apart.map(([, y]) => `M${left} ${y}H${right}`).join(""), theme.tint(0.12), 1),
      marks,
      line(`M${left} ${top - 0.4 * em}V${bottom}H${right}`, theme.tint(0.45), 1.5),
      apart.map(([value, y]) =>
        this.text(value.toLocaleString("en"), left - 0.3 * em, y, { "text-anchor": "end" }),
      ),
      this.text(name, 0.6 * em, middle, {
        "text-anchor": "middle",
        "font-weight": "bold",
        transform: name.length > 1 ? `rotate(-90 ${0.6 * em} ${middle})` : "",
      }),
      ...(this.hasClock ? this.clock(bottom) : []),
    ]);
  }

  /** Returns the name and the numbers of the x axis, just under `top`. @param {number} top */
  clock(top) {
    const { left, right, em, ranges } = this;
    const { start, end, clock } = ranges;
    const [y, count] = [top + 0.75 * em, (right - left) / (5 * em)];
    const times = clock.isLog
      ? logTicks(ranges, 1.4 * count)
      : ticks(start, end, count, !clock.inSeconds);
    const numbers = times
      .filter((at) => this.x(at) < right - em && this.x(at) > (1.3 + 0.5 * clock.name.length) * em)
      .map((at) => {
        const words = clock.inSeconds ? shortTime(at) : SHORT.format(at);
        return this.text(words, this.x(at), y, { "text-anchor": "middle" });
      });
    return [this.text(clock.name, 0, y, {}), ...numbers];
  }

  /** @param {string} description @param {(SVGElement | SVGElement[])[]} marks */
  picture(description, marks) {
    const { size, theme, em } = this;
    const look = { width: size.width, height: size.height, fill: theme.ink, "font-size": em };
    return make("svg", { ...look, role: "img", "aria-label": description }, ...marks);
  }
}
