// Adds what a chart needs when it is seen without its page: a title, a legend and axis titles.

import { PAPER_THEME, wrapped } from "../common/dom.js";

/** @typedef {{data: any[], layout: any}} Drawing A figure as Plotly takes it. */

export const SAVED_SIZE = { width: 960, height: 600 };
const TITLE_SIZE = 18;
const EDGE = 14;

/** Plotly reads text as HTML. @param {string} text */
const literal = (text) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** Returns the figure with all its axis titles, and a legend below. @param {Drawing} figure */
export function labelled({ data, layout }) {
  const axes = Object.entries(layout.meta.savedTitles).map(([name, text]) => [
    name,
    { ...layout[name], visible: true, title: { text, standoff: 6 } },
  ]);
  const traces = data.map((trace) => (trace.name ? trace : { ...trace, showlegend: false }));
  const legend = { orientation: "h", x: 0, yref: "container", y: 0.005, yanchor: "bottom" };
  return {
    data: traces,
    layout: {
      ...layout,
      ...Object.fromEntries(axes),
      // A picture cannot scroll, so the legend may take much of the height.
      legend: { ...legend, maxheight: 0.6, traceorder: "normal" },
      showlegend: traces.some((trace) => trace.showlegend !== false),
    },
  };
}

/** Returns the figure with the title that Python gave it. @param {Drawing} figure */
export function titled({ data, layout }) {
  const font = `bold ${TITLE_SIZE}px ${PAPER_THEME.fontFamily}`;
  const lines = wrapped(layout.meta.title ?? "", SAVED_SIZE.width - 2 * EDGE, font);
  const title = {
    text: lines.map(literal).join("<br>"),
    font: { size: TITLE_SIZE, weight: "bold" },
    x: EDGE / SAVED_SIZE.width,
    y: 1 - (EDGE + TITLE_SIZE) / SAVED_SIZE.height,
    xanchor: "left",
  };
  const top = 2 * EDGE + 1.3 * TITLE_SIZE * lines.length + 6;
  const margin = { ...layout.margin, t: top, r: (layout.margin?.r ?? 0) + EDGE };
  return { data, layout: { ...layout, margin, title } };
}
