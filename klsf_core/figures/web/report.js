// Draws the figures of a saved report.

import { draw as drawChart } from "./chart.js";

/** @param {[kind: string, view: any][]} views @param {typeof import("plotly.js")} plotly */
export function drawAll(views, plotly) {
  const roots = document.querySelectorAll("figure > .klsf-view");
  views.forEach(([kind, view], place) => {
    if (kind === "chart") drawChart(Object(roots[place]), view, plotly);
  });
}
