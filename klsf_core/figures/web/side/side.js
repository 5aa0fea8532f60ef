// Plays one to three runs together, each in a column, on one clock of evaluations.

/** @import { Lane, SideBySide, Vis } from "../data" */
/** @import { Size } from "../plots/plot.js" */
import { make, themeOf } from "../common/dom.js";
import { GraphView } from "../graph/graph-view.js";
import { colourOf } from "../plots/lane-marks.js";
import { offerToSave } from "../common/save-image.js";
import { gifButton } from "./side-gif.js";
import { sideImage } from "./side-image.js";
import { compPlot, qPlot, rangesAt } from "./side-plots.js";
import { graphIn } from "./side-scene.js";
import { withTerms } from "../common/terms.js";
import { Transport } from "../player/transport.js";

const STEPS_A_SECOND = 4;

/** One run's name, figures, forest and plots. */
class Column {
  /** @type {GraphView | undefined} */
  graph;
  /** The scene and the theme that its forest was last drawn for. */
  drawn = "";

  /** @param {Lane} lane @param {number} index */
  constructor(lane, index) {
    this.lane = lane;
    this.index = index;
    this.comp = make("b");
    this.q = make("b");
    this.qMax = make("span");
    this.standing = make("mark");
    this.note = make("span", { class: "klsf-lane-note" });
    this.shake = make("span", { class: "klsf-lane-q" }, `${lane.state} `, this.q, this.qMax);
    this.stage = make("div", { class: "klsf-lane-forest" });
    this.compPlot = make("div", { class: "klsf-lane-plot" });
    this.qPlot = make("div", { class: "klsf-lane-plot" });
    this.element = make(
      "section",
      { class: "klsf-lane", "aria-label": lane.name },
      make("h4", { title: lane.name }, make("span", {}, lane.name), this.note),
      make(
        "div",
        { class: "klsf-lane-figures" },
        make("span", { class: "klsf-lane-comp" }, "Comp ", this.comp),
        this.standing,
        this.shake,
      ),
      this.stage,
      this.compPlot,
      this.qPlot,
    );
  }

  /** @param {SideBySide} view @param {number} place @param {Vis} vis */
  show(view, place, vis) {
    const { scene, columns } = view.frames[place];
    const now = columns[this.index];
    const theme = themeOf(this.element);
    this.element.style.setProperty("--own", colourOf(this.lane, theme));
    Object.assign(this.element.dataset, { standing: now.standing, stuck: now.isStuck });
    this.comp.textContent = now.comp.toLocaleString("en");
    this.standing.textContent = now.standing;
    this.note.textContent = now.note;
    this.shake.hidden = !now.q;
    this.q.textContent = now.q;
    this.qMax.textContent = now.qMax ? ` of ${now.qMax.toLocaleString("en")}` : "";
    if (this.drawn === (this.drawn = `${scene} ${theme.ink} ${theme.fontSize}`)) return;
    if (!view.graph) return this.stage.replaceChildren("The forest is too big to draw.");
    const { sets, styles } = view.scenes[scene];
    const graph = graphIn(view.graph, view.scenes[scene]);
    if (this.graph) this.graph.show(graph, sets[this.index], { styles });
    else this.graph = new GraphView(this.stage, vis, false, graph, sets[this.index], { styles });
  }
}

class SideBySidePlayer {
  /** @type {Map<Element, Size>} */
  sizes = new Map();

  /** @param {HTMLElement} root @param {SideBySide} view @param {Vis} vis */
  constructor(root, view, vis) {
    this.view = view;
    this.vis = vis;
    this.transport = new Transport(view, () => this.drawStep(), STEPS_A_SECOND);
    this.transport.element.append(gifButton(view, "GIF"));
    this.sentence = make("p", { class: "klsf-sentence", "aria-live": "polite" });
    this.columns = view.lanes.map((lane, index) => new Column(lane, index));
    this.element = make(
      "div",
      { class: "klsf-side-by-side", "data-columns": view.lanes.length },
      this.sentence,
      this.columns.map(({ element }) => element),
      this.transport.element,
    );
    this.element.classList.toggle("klsf-no-forest", !view.graph);
    this.element.classList.toggle("klsf-no-q", !view.lanes.some(({ state }) => state));
    root.replaceChildren(this.element);
    offerToSave(this.element, "step", () => sideImage(view, this.transport.cursor.place));
    const observer = new ResizeObserver((entries) => {
      for (const { target, contentRect } of entries) this.sizes.set(target, contentRect);
      this.drawPlots();
    });
    for (const { compPlot, qPlot } of this.columns)
      for (const each of [compPlot, qPlot]) observer.observe(each);
    this.transport.show();
  }

  drawStep() {
    const { view, sentence, transport } = this;
    const { place } = transport.cursor;
    const frame = view.frames[place];
    transport.controls.counter.textContent = `${frame.at.toLocaleString("en")} evaluations`;
    sentence.replaceChildren(make("span", {}, withTerms(frame.text, view.glossary)));
    sentence.classList.toggle("klsf-fork", frame.isFork && place > 0);
    sentence.classList.toggle("klsf-improved", frame.improved && !frame.isFork);
    for (const column of this.columns) column.show(view, place, this.vis);
    this.drawPlots();
  }

  drawPlots() {
    const { view, sizes } = this;
    const { place } = this.transport.cursor;
    const [ranges, theme] = [rangesAt(view, place), themeOf(this.element)];
    for (const column of this.columns) {
      const { lane, index } = column;
      const [compSize, qSize] = [sizes.get(column.compPlot), sizes.get(column.qPlot)];
      const { qMax } = view.frames[place].columns[index];
      if (compSize?.width)
        column.compPlot.replaceChildren(compPlot(view.lanes, lane, ranges, compSize, theme));
      if (qSize?.height) column.qPlot.replaceChildren(qPlot(lane, qMax, ranges, qSize, theme));
    }
  }
}

/** @param {HTMLElement & {player?: SideBySidePlayer}} root @param {SideBySide} view @param {Vis} vis */
export function draw(root, view, vis) {
  if (root.player?.transport.isFor(view)) root.player.transport.show();
  else root.player = new SideBySidePlayer(root, view, vis);
}
