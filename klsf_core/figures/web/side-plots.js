// Plots one column's Comp and q up to the present step. All columns share their axes.

/** @import { Lane, SideBySide } from "./data" */
/** @import { Theme } from "./dom.js" */
import { make } from "./dom.js";

/** @typedef {{width: number, height: number}} Size */

const LARGEST_EVEN_Q = 40; // above this, the axis of q is logarithmic
const ZOOM = 12; // the axis of Comp leaves out what happened in this first share of the clock
const SHORT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

/** @param {Lane} lane @param {Theme} theme */
export const colourOf = (lane, theme) => lane.colour[Number(theme.isDark)];

/** Returns a lane's best Comp at this moment, or its first one. @param {Lane} lane @param {number} now */
const bestAt = ({ bests }, now) => (bests.findLast(([at]) => at <= now) ?? bests[0])?.[1];

/** Returns a round distance that cuts a length into at most `count` parts. @param {number} length @param {number} count */
function roundStep(length, count) {
  const power = 10 ** Math.max(Math.floor(Math.log10(length / count)), 0);
  return power * ([1, 2, 5].find((lead) => length / (lead * power) <= count) ?? 10);
}

/** @param {number} low @param {number} high @param {number} count */
function ticks(low, high, count) {
  const step = roundStep(high - low, Math.max(count, 1));
  const first = Math.ceil(low / step);
  return Array.from(
    { length: Math.floor(high / step) - first + 1 },
    (_, at) => (first + at) * step,
  );
}

/**
 * Returns the ranges that all columns use at one step. They grow with the clock, so that they give
 * nothing away.
 * @param {SideBySide} view @param {number} place
 */
export function rangesAt({ lanes, frames }, place) {
  const { at: now, columns } = frames[place];
  const begun = lanes.filter(({ bests }) => bests[0]?.[0] <= now);
  const comps = begun.length
    ? begun.flatMap((lane) => [bestAt(lane, now), bestAt(lane, now / ZOOM)])
    : columns.flatMap(({ comp }) => [comp, Math.max(comp - 3, 1)]);
  const low = Math.min(...comps);
  const limits = lanes
    .filter(({ hasQ }) => hasQ)
    .flatMap(({ tries }) =>
      tries
        .filter(([at], index) => at <= now || !index)
        .map(([, , , high, limit]) => limit ?? high),
    );
  return {
    now,
    end: Math.max(1.06 * now, frames[Math.min(6, frames.length - 1)].at, 1),
    low: low - 0.7,
    high: Math.max(...comps, low + 3) + 0.7,
    topQ: limits.reduce((most, limit) => Math.max(most, limit), 2),
  };
}

/** The frame of one plot: its scale across, and the marks that every plot has. */
class Plot {
  /**
   * @param {ReturnType<typeof rangesAt>} ranges @param {Size} size @param {Theme} theme
   * @param {boolean} hasClock Whether the evaluations are written under it.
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
    this.right = size.width - 0.3 * em;
    this.top = 0.6 * em;
    this.bottom = size.height - (hasClock ? 1.35 : 0.3) * em;
  }

  /** @param {number} evaluations */
  x(evaluations) {
    return this.left + ((this.right - this.left) * evaluations) / this.ranges.end;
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
    return this.picture(`${name} so far, against evaluations`, [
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

  /** Returns the marks of the evaluations, just under `top`. @param {number} top */
  clock(top) {
    const { left, right, em, ranges } = this;
    const y = top + 0.75 * em;
    const numbers = ticks(0, ranges.end, (right - left) / (5 * em))
      .filter((at) => this.x(at) < right - em && this.x(at) > 6.8 * em)
      .map((at) => this.text(SHORT.format(at), this.x(at), y, { "text-anchor": "middle" }));
    return [this.text("evaluations", 0, y, {}), ...numbers];
  }

  /** @param {string} description @param {(SVGElement | SVGElement[])[]} marks */
  picture(description, marks) {
    const { size, theme, em } = this;
    const look = { width: size.width, height: size.height, fill: theme.ink, "font-size": em };
    return make("svg", { ...look, role: "img", "aria-label": description }, ...marks);
  }
}

/** @param {string} d @param {string} stroke @param {number} width @param {Record<string, string | number>} more */
const line = (d, stroke, width, more = {}) =>
  make("path", { d, stroke, "stroke-width": width, fill: "none", ...more });

/**
 * Plots the column's best Comp as a thick line and its tries as dots. Its rivals are thin lines.
 * @param {Lane[]} lanes @param {Lane} own @param {ReturnType<typeof rangesAt>} ranges
 * @param {Size} size @param {Theme} theme
 */
export function compPlot(lanes, own, ranges, size, theme) {
  const plot = new Plot(ranges, size, theme, !lanes.some(({ hasQ }) => hasQ));
  const { now, low, high } = ranges;
  const y = (/** @type {number} */ comp) => plot.y((Math.min(comp, high) - low) / (high - low));
  const best = (/** @type {Lane} */ { bests }) => {
    const past = bests.filter(([at]) => at <= now);
    const shown = past.slice(Math.max(past.findIndex(([, comp]) => comp <= high) - 1, 0));
    const steps = shown.map(([at, comp], index) => {
      const start = index && shown[index - 1][1] <= high ? "H" : "M";
      const before = start === "M" ? ` ${y(index ? high : comp)}` : "";
      return `${start}${plot.x(at)}${before}V${y(comp)}`;
    });
    return steps.length ? `${steps.join("")}H${plot.x(now)}` : "";
  };
  const dots = own.tries
    .filter(([at, comp]) => at <= now && comp <= high)
    .map(([at, comp]) => `M${plot.x(at).toFixed(1)} ${y(comp).toFixed(1)}h0`);
  const levels = ticks(low, high, (plot.bottom - plot.top) / (1.3 * plot.em));
  return plot.draw(
    "Comp",
    levels.map((comp) => [comp, y(comp)]),
    [
      line([...new Set(dots)].join(""), theme.tint(0.3), 0.3 * plot.em, {
        "stroke-linecap": "round",
      }),
      ...lanes
        .filter((lane) => lane !== own)
        .map((lane) => line(best(lane), colourOf(lane, theme), 0.12 * plot.em)),
      line(best(own), colourOf(own, theme), 0.34 * plot.em, { "stroke-linejoin": "round" }),
    ],
  );
}

/**
 * Plots the q of each try as a bar that is as wide as the try was long, under a line at q_max.
 * A run without q gets only the clock, for the plot above.
 * @param {Lane} lane @param {number | null} qMax @param {ReturnType<typeof rangesAt>} ranges
 * @param {Size} size @param {Theme} theme
 */
export function qPlot(lane, qMax, ranges, size, theme) {
  const plot = new Plot(ranges, size, theme, true);
  if (!lane.hasQ) return plot.picture("evaluations", plot.clock(-0.15 * plot.em));
  const { now, topQ } = ranges;
  const scale = (/** @type {number} */ q) => (topQ > LARGEST_EVEN_Q ? Math.log(2 * q) : q);
  const y = (/** @type {number} */ q) => plot.y(scale(Math.max(q, 0.5)) / scale(topQ));
  const bars = lane.tries
    .filter(([at]) => at <= now)
    .map(([at, , , high]) => `V${y(high).toFixed(1)}H${plot.x(at).toFixed(1)}`);
  const outline = `M${plot.left} ${plot.bottom}${bars.join("")}V${plot.bottom}Z`;
  const limit = qMax ? `M${plot.left} ${y(qMax)}H${plot.right}` : "";
  return plot.draw(
    "q",
    [...(qMax ? [qMax] : []), topQ, 1].map((q) => [q, y(q)]),
    [
      make("path", { d: outline, fill: colourOf(lane, theme), class: "klsf-q-bars" }),
      line(limit, theme.ink, 1.5, { "stroke-dasharray": "6 4" }),
    ],
  );
}
