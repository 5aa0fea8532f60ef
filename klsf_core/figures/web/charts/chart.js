// Draws a Plotly figure. Plotly.react updates in place, so no frame is blank.

/** @import { Figure } from "../data" */
/** @import { Theme } from "../common/dom.js" */
import { PAPER_THEME, themeOf } from "../common/dom.js";
import { Picking } from "./picking.js";
import { offerOnTap, saveButton } from "../common/save-image.js";
import { labelled, SAVED_SIZE, titled } from "./saved-chart.js";
import { applyZoom, forgetZoom, noteZoom } from "./zoom.js";

/** @typedef {typeof import("plotly.js")} Plotly */
/** @typedef {import("plotly.js").PlotlyHTMLElement & {chart?: Chart, _dragging?: boolean, onPick?: (picked: object) => void}} Plot */

/** @param {Theme} theme */
function template(theme) {
  const axis = { gridcolor: theme.tint(0.11), linecolor: theme.tint(0.4) };
  return {
    data: { heatmap: [{ textfont: { color: theme.ink } }] },
    layout: {
      font: { color: theme.ink, size: 0.94 * theme.fontSize, family: theme.fontFamily },
      paper_bgcolor: theme.paper,
      plot_bgcolor: theme.paper,
      xaxis: axis,
      yaxis: axis,
      modebar: { bgcolor: theme.paper, color: theme.tint(0.5), activecolor: theme.ink },
    },
  };
}

/**
 * Returns the figure as JSON, in the theme's colours and with sizes that grow with the text.
 * @param {Figure} figure @param {Theme} theme
 */
function themed({ data, layout }, theme) {
  const onDark = (/** @type {string} */ colour) => layout.meta.onDark[colour] ?? colour;
  const enlarged = (/** @type {number} */ pixels) => (pixels * theme.fontSize) / 16;
  const text = JSON.stringify({ data, layout }, (key, value) => {
    if (theme.isDark && key.endsWith("color")) return value.map?.(onDark) ?? onDark(value);
    if (["width", "size", "r", "standoff"].includes(key))
      return value.map?.(enlarged) ?? enlarged(value);
    return value;
  });
  return `[${text},${JSON.stringify(template(theme))}]`;
}

/** On a touch screen, dragging a plot should scroll the page. */
const isTouched = () => matchMedia("(pointer: coarse)").matches;

class Chart {
  figure = "";
  drawn = "";
  revision = "";
  /** @type {Figure | null} The figure as Python sent it. */
  source = null;
  picking = new Picking();

  /** @param {Plot} root @param {Plotly} plotly */
  constructor(root, plotly) {
    this.root = root;
    this.plotly = plotly;
    /** @param {"png" | "svg"} format @param {import("plotly.js").Icon} icon */
    const save = (format, icon) => {
      const title = `Save as ${format.toUpperCase()}`;
      return { name: format, title, icon, click: () => this.save(format) };
    };
    const { camera, disk } = plotly.Icons;
    /** @type {Partial<import("plotly.js").Config>} */
    this.config = {
      displaylogo: false,
      displayModeBar: isTouched() ? false : "hover",
      showTips: false,
      // Plotly would go back to the range of its first drawing, which may be the empty plot.
      doubleClick: false,
      modeBarButtons: [["zoom2d", "pan2d", "autoScale2d", save("png", camera), save("svg", disk)]],
    };
    new ResizeObserver(() => this.draw()).observe(root);
  }

  showWhole() {
    forgetZoom(this.revision);
    this.drawn = "";
    this.draw();
  }

  /** Adds what must be added only once, after Plotly's first drawing. */
  listen() {
    const { root } = this;
    root.on("plotly_relayout", (changes) => noteZoom(this.revision, Object(root.layout), changes));
    // Plotly is still handling the click when it reports it.
    root.on("plotly_doubleclick", () => setTimeout(() => this.showWhole()));
    this.picking.listen(root);
    if (!isTouched()) return;
    // Plotly's own buttons are too small for a finger.
    const png = saveButton("plot", "PNG", () => this.save("png"));
    offerOnTap(root, [png, saveButton("plot", "SVG", () => this.save("svg"))]);
  }

  /** Saves the chart on white, with the zoom and the lines that it shows now. @param {"png" | "svg"} format */
  save(format) {
    if (!this.source) return;
    const [{ data, layout }, template] = JSON.parse(themed(this.source, PAPER_THEME));
    applyZoom(this.revision, layout);
    const shown = data.filter(
      (/** @type {object} */ _, /** @type {number} */ place) =>
        Object(this.root.data[place]).visible !== "legendonly",
    );
    const figure = titled(labelled({ data: shown, layout: { ...layout, template } }));
    const image = { format, filename: "klsf", scale: 2, ...SAVED_SIZE };
    this.plotly.downloadImage(figure, image);
  }

  draw() {
    const { root } = this;
    const size = { width: root.clientWidth, height: root.clientHeight };
    const wanted = `${size.width} ${size.height} ${this.figure}`;
    // Redrawing in the middle of a drag would undo it.
    if (!size.width || wanted === this.drawn || root._dragging) return;
    const [{ data, layout }, template] = JSON.parse(this.figure);
    const { revision } = layout.meta;
    applyZoom(revision, layout);
    if (isTouched()) layout.dragmode = false;
    // These keep hidden lines hidden, and the chosen tool chosen.
    for (const part of ["legend", "modebar"])
      layout[part] = { ...layout[part], uirevision: revision };
    this.plotly.react(root, data, { ...layout, ...size, template }, this.config);
    if (!this.revision) this.listen();
    this.revision = revision;
    this.drawn = wanted;
  }
}

/** @param {Plot} root @param {Figure} figure @param {Plotly} plotly */
export function draw(root, figure, plotly) {
  root.classList.add("klsf-chart");
  root.chart ??= new Chart(root, plotly);
  root.chart.source = figure;
  root.chart.picking.follow(figure.layout.meta.picked);
  root.chart.figure = themed(figure, themeOf(root));
  root.chart.draw();
}
