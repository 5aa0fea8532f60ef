// Puts a run's chart on the page, with its legend, its zoom and the buttons that save it.

/** @import { Size } from "../plots/plot.js" */
/** @import { RunChart } from "./run-chart.js" */
import { make, PAPER_THEME, renewChildren, themeOf, setText } from "../common/dom.js";
import { titledImage } from "../graph/forest-image.js";
import { offerToSave } from "../common/save-image.js";

const SAVED_SIZE = { width: 960, height: 560 };
const LEAST_DRAG = 8; // pixels

/** Returns the chart as a picture to save. @param {RunChart} chart */
function imageOf(chart) {
  const { title, state } = chart.piece.words;
  const width = SAVED_SIZE.width - 32;
  const [upper, lower] = (state ? [0.62, 0.35] : [0.97, 0]).map((share) => ({
    width,
    height: share * SAVED_SIZE.height,
  }));
  const plots = make(
    "g",
    { transform: "translate(16 0)" },
    chart.compPlot(upper, PAPER_THEME),
    state
      ? make(
          "g",
          { transform: `translate(0 ${upper.height})` },
          chart.statePlot(lower, PAPER_THEME),
        )
      : null,
  );
  return titledImage(title, "", plots, SAVED_SIZE, [chart.legend(PAPER_THEME)]);
}

export class RunPlots {
  /** @type {RunChart | null} */
  chart = null;
  /** @type {Map<Element, Size>} */
  sizes = new Map();
  legend = make("div", { class: "klsf-why-key" });
  comp = make("div", { class: "klsf-lane-plot" });
  state = make("div", { class: "klsf-lane-plot" });
  hint = make("small");
  remark = make("p", { class: "klsf-remark" });
  band = make("div", { class: "klsf-zoom", hidden: true });

  /** @param {(zoom: number[] | null) => void} onZoom It gets the part of the x axis to show. */
  constructor(onZoom) {
    this.onZoom = onZoom;
    const click = () => onZoom(null);
    this.whole = make("button", { class: "klsf-whole", hidden: true, click }, "Show the whole run");
    const { legend, comp, state, hint, remark, band, whole } = this;
    const parts = [legend, comp, state, hint, remark, band, whole];
    this.element = make("div", { class: "klsf-run-plots", dblclick: click }, parts);
    offerToSave(this.element, "plot", () => imageOf(/** @type {RunChart} */ (this.chart)));
    const observer = new ResizeObserver((entries) => {
      for (const { target, contentRect } of entries) this.sizes.set(target, contentRect);
      this.draw();
    });
    for (const plot of [comp, state]) {
      observer.observe(plot);
      plot.addEventListener("pointerdown", (event) => this.drag(plot, event));
    }
  }

  /** Lets a mouse choose a part of the x axis. A finger scrolls the page. @param {HTMLElement} plot @param {PointerEvent} down */
  drag(plot, down) {
    if (down.pointerType === "touch" || down.button) return;
    const { left } = plot.getBoundingClientRect();
    const ends = (/** @type {PointerEvent} */ { clientX }) =>
      [down.clientX - left, clientX - left].sort((a, b) => a - b);
    plot.setPointerCapture(down.pointerId);
    plot.onpointermove = (event) => {
      const [from, to] = ends(event);
      Object.assign(this.band.style, { left: `${from}px`, width: `${to - from}px` });
      this.band.hidden = false;
    };
    plot.onlostpointercapture = (event) => {
      [plot.onpointermove, this.band.hidden] = [null, true];
      const [size, [from, to]] = [this.sizes.get(plot), ends(event)];
      if (!size || !this.chart?.last || to - from < LEAST_DRAG) return;
      const frame = this.chart.compFrame(size, themeOf(plot));
      const [start, end] = [frame.timeAt(from), frame.timeAt(to)];
      if (start < end) this.onZoom([start, end]);
    };
  }

  /** @param {RunChart} chart @param {boolean} isZoomed @param {string} remark */
  show(chart, isZoomed, remark) {
    this.chart = chart;
    this.whole.hidden = !isZoomed;
    for (const [element, words] of /** @type {const} */ ([
      [this.remark, remark],
      [this.hint, chart.hint],
    ]))
      setText(element, words);
    this.draw();
  }

  draw() {
    const { chart, element, sizes } = this;
    if (!chart) return;
    const [theme, { start, now, end }] = [themeOf(element), chart.ranges];
    const hasState = Boolean(chart.piece.words.state);
    Object.assign(element.dataset, { hasState, start, now, end });
    const entries = chart
      .legend(theme)
      .map(([mark, words]) =>
        make("span", {}, make("svg", { viewBox: "-12 -8 24 16" }, mark), words),
      );
    renewChildren(this.legend, entries);
    const [upper, lower] = [sizes.get(this.comp), sizes.get(this.state)];
    if (upper?.width) this.comp.replaceChildren(chart.compPlot(upper, theme));
    this.state.replaceChildren(hasState && lower?.height ? chart.statePlot(lower, theme) : "");
  }
}
