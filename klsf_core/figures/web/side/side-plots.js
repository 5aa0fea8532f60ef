// Plots one column's Comp and q up to the present step. All columns share their axes.

/** @import { Lane, SideBySide } from "../data" */
/** @import { Theme } from "../common/dom.js" */
/** @import { Ranges, Size } from "../plots/plot.js" */
import { colourOf, compMarks, hottest, qMarks } from "../plots/lane-marks.js";
import { Plot } from "../plots/plot.js";

const ZOOM = 12; // the axis of Comp leaves out what happened in this first share of the clock

/** Returns a lane's best Comp at this moment, or its first one. @param {Lane} lane @param {number} now */
const bestAt = ({ bests }, now) => (bests.findLast(([at]) => at <= now) ?? bests[0])?.[1];

/**
 * Returns the ranges that all columns use at one step. They grow with the clock, so that they give
 * nothing away.
 * @param {SideBySide} view @param {number} place @returns {Ranges}
 */
export function rangesAt({ lanes, frames }, place) {
  const { at: now, columns } = frames[place];
  const begun = lanes.filter(({ bests }) => bests[0]?.[0] <= now);
  const comps = begun.length
    ? begun.flatMap((lane) => [bestAt(lane, now), bestAt(lane, now / ZOOM)])
    : columns.flatMap(({ comp }) => [comp, Math.max(comp - 3, 1)]);
  const low = Math.min(...comps);
  const limits = lanes
    .filter(({ state }) => state === "q")
    .flatMap(({ tries }) =>
      tries
        .filter(([at], index) => at <= now || !index)
        .map(([, , , high, limit]) => limit ?? high),
    );
  return {
    clock: { name: "evaluations" },
    start: 0,
    now,
    end: Math.max(1.06 * now, frames[Math.min(6, frames.length - 1)].at, 1),
    low: low - 0.7,
    high: Math.max(...comps, low + 3) + 0.7,
    topQ: limits.reduce((most, limit) => Math.max(most, limit), 2),
  };
}

/**
 * Plots the column's best Comp and its tries. Its rivals are thin lines.
 * @param {Lane[]} lanes @param {Lane} own @param {Ranges} ranges
 * @param {Size} size @param {Theme} theme
 */
export function compPlot(lanes, own, ranges, size, theme) {
  const plot = new Plot(ranges, size, theme, !lanes.some(({ state }) => state));
  const { levels, dots, best } = compMarks(plot);
  const rivals = lanes.filter((lane) => lane !== own).map((lane) => best(lane, 0.12));
  return plot.draw("Comp", levels, [dots(own), ...rivals, best(own, 0.34)]);
}

/**
 * Plots the q or the temperature of each try. A run with neither gets only the clock, for the plot above.
 * @param {Lane} lane @param {number | null} qMax @param {Ranges} ranges
 * @param {Size} size @param {Theme} theme
 */
export function qPlot(lane, qMax, ranges, size, theme) {
  const plot = new Plot(ranges, size, theme, true);
  if (!lane.state) return plot.picture("evaluations", plot.clock(-0.15 * plot.em));
  const { levels, bars, limit } = qMarks(
    plot,
    qMax,
    lane.state === "T" ? hottest(lane, ranges.now) : 0,
  );
  return plot.draw(lane.state, levels, [bars(lane, colourOf(lane, theme)), limit]);
}
