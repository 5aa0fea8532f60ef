// The marks that show a run in a plot: its best Comp, its tries, and the q of each try.

/** @import { Lane, Shade } from "../data" */
/** @import { Theme } from "../common/dom.js" */
/** @import { Plot } from "./plot.js" */
import { make } from "../common/dom.js";
import { line, ticks } from "./plot.js";

const LARGEST_EVEN_Q = 40; // above this, the axis of q is logarithmic

/** @param {{colour: Shade}} lane @param {Theme} theme */
export const colourOf = ({ colour }, theme) => colour[Number(theme.isDark)];

/** Returns the scale of a plot of Comp, and the functions that draw in it. @param {Plot} plot */
export function compMarks(plot) {
  const { now, end, low, high } = plot.ranges;
  const y = (/** @type {number} */ comp) =>
    plot.y((Math.min(Math.max(comp, low), high) - low) / (high - low));

  /**
   * Returns a run's best Comp as a line of steps. It leaves out what lies above the plot.
   * @param {Pick<Lane, "bests" | "colour">} lane @param {number} width In em.
   * @param {number} until @param {Record<string, string | number>} look
   */
  function best(lane, width, until = now, look = {}) {
    const past = lane.bests.filter(([at]) => at <= Math.min(until, end));
    const first = past.findIndex(([, comp]) => comp <= high);
    const shown = first < 0 ? past : past.slice(Math.max(first - 1, 0));
    const steps = shown.map(([at, comp], index) => {
      const move = index && shown[index - 1][1] <= high ? "H" : "M";
      const before = move === "M" ? ` ${y(index ? high : comp)}` : "";
      return `${move}${plot.x(at)}${before}V${y(comp)}`;
    });
    const path = steps.length ? `${steps.join("")}H${plot.x(until)}` : "";
    const colour = colourOf(lane, plot.theme);
    return line(path, colour, width * plot.em, { "stroke-linejoin": "round", ...look });
  }

  /** @param {Pick<Lane, "tries">} lane @param {number} size In em. */
  function dots({ tries }, size = 0.3) {
    const places = tries
      .filter(([at, comp]) => at <= now && plot.shows(at) && comp <= high)
      .map(([at, comp]) => `M${plot.x(at).toFixed(1)} ${y(comp).toFixed(1)}h0`);
    const look = { "stroke-linecap": "round", class: "klsf-try-dots" };
    return line([...new Set(places)].join(""), plot.theme.tint(0.3), size * plot.em, look);
  }

  /** @type {[value: number, y: number][]} */
  const levels = ticks(Math.max(low, 1), high, (plot.bottom - plot.top) / (1.3 * plot.em)).map(
    (comp) => [comp, y(comp)],
  );
  return { y, levels, best, dots };
}

/** Returns the highest temperature so far. @param {Pick<Lane, "tries">} lane @param {number} now */
export const hottest = ({ tries }, now) =>
  tries.reduce(
    (most, [at, , , high], index) => (at <= now || !index ? Math.max(most, high) : most),
    0,
  );

/**
 * Like `compMarks`, for a plot of q, or of a temperature.
 * @param {Plot} plot @param {number | null} qMax
 * @param {number} heat The highest temperature, or 0 in a plot of q.
 */
export function qMarks(plot, qMax, heat) {
  const [{ now }, top] = [plot.ranges, heat || plot.ranges.topQ];
  const isLog = !heat && top > LARGEST_EVEN_Q;
  const scale = (/** @type {number} */ q) => (isLog ? Math.log(2 * q) : q);
  const y = (/** @type {number} */ q) =>
    plot.y(Math.min(scale(Math.max(q, isLog ? 0.5 : 0)) / scale(top), 1));

  /** Returns a bar for each try, as wide as the try was long. @param {Pick<Lane, "tries">} lane @param {string} fill */
  function bars({ tries }, fill) {
    const tops = tries
      .filter(([at]) => at <= now)
      .map(([at, , , high]) => `V${y(high).toFixed(1)}H${plot.x(at).toFixed(1)}`);
    const d = `M${plot.x(0)} ${plot.bottom}${tops.join("")}V${plot.bottom}Z`;
    return make("path", { d, fill, class: "klsf-q-bars" });
  }

  const across = qMax ? `M${plot.left} ${y(qMax)}H${plot.right}` : "";
  const limit = line(across, plot.theme.ink, 1.5, { "stroke-dasharray": "6 4" });
  /** @type {[value: number, y: number][]} */
  const levels = [...(qMax ? [qMax] : []), top, heat ? 0 : 1].map((q) => [q, y(q)]);
  return { y, levels, bars, limit };
}
