// The Run page's view. It plays one run with the plots and the controls of runs side by side.

/** @import { RunPiece, RunSetup, Vis } from "../data" */
import { button, Controls } from "../common/controls.js";
import { make, themeOf } from "../common/dom.js";
import { RunChart } from "./run-chart.js";
import { FactRow, factsAt } from "./run-facts.js";
import { showForest } from "./run-forest.js";
import { FRAMES_A_SECOND } from "./run-pace.js";
import { Playback } from "./run-playback.js";
import { RunPlots } from "./run-plots.js";
import { RunTries } from "./run-tries.js";

/** @typedef {HTMLElement & {runView?: RunView, tell: (message: object) => void}} Root */

// These belong to the tab, because Streamlit makes the view anew when the visitor comes back.
const playback = new Playback();
/** @type {{of: string, range: number[] | null}} The zoom, and the run and the axis that it is for. */
const zoom = { of: "", range: null };

class RunView {
  facts = new FactRow();
  otherFacts = new FactRow();
  tries = new RunTries();
  forest = make("div", { class: "klsf-run-forest" });
  /** What the plots and the forest were last drawn for. */
  drawn = { plots: "", forest: "" };

  /** @param {Root} root @param {RunSetup} setup @param {Vis} vis */
  constructor(root, { paces, graph }, vis) {
    this.isDrawable = Boolean(graph);
    this.root = root;
    this.vis = vis;
    /** Returns a function that makes a change and shows it at once. @param {(value: any) => void} change */
    const acting =
      (change) =>
      (/** @type {unknown} */ value = null) => {
        change(value);
        this.tick();
      };
    this.plots = new RunPlots(acting((range) => (zoom.range = range)));
    const options = paces.map(([value, title]) => make("option", { value }, title));
    const change = acting(() => playback.setPace(this.pace.value));
    this.pace = make("select", { "aria-label": "Pace", change }, options);
    const moves = {
      back: acting(() => playback.jump(playback.head.place - 1)),
      forward: acting(() => playback.jump(playback.head.place + 1)),
      toggle: acting(() => playback.toggle()),
      nextImprovement: acting(() => playback.nextImprovement()),
      jump: acting((place) => playback.jump(place)),
    };
    this.controls = new Controls(moves, this.pace, false);
    this.stop = button(
      "Stop here",
      "Stop",
      acting(() => playback.stop()),
    );
    this.controls.nextBest.after(this.stop);
    this.header = make("header", {}, this.facts.element);
    this.element = make(
      "div",
      { class: "klsf-run" },
      this.header,
      make("div", { class: "klsf-run-left" }, this.plots.element, this.tries.element),
      this.forest,
      this.controls.element,
    );
    root.replaceChildren(this.element);
    // Not an animation frame: a hidden tab gets none, and a long run should go on there.
    const timer = setInterval(
      () => (this.element.isConnected ? this.tick() : clearInterval(timer)),
      1000 / FRAMES_A_SECOND,
    );
  }

  tick() {
    const message = playback.tick();
    if (message) this.root.tell(message);
    const { piece, feed, head, moment } = playback;
    if (!piece || !feed.setup) return;
    if (zoom.of !== (zoom.of = `${feed.run} ${feed.setup.axis} ${feed.setup.isLog}`))
      zoom.range = null;
    const going = playback.state === "playing" ? "playing" : "paused";
    const state = !feed.run ? "none" : playback.isAtEnd ? "ended" : going;
    const view = [
      state,
      playback.state,
      playback.pace,
      moment?.number,
      head.due,
      zoom.range,
    ].join();
    if (this.drawn.plots === (this.drawn.plots = view)) return;
    this.element.dataset.state = state;
    this.drawFacts(piece, feed.setup, state);
    this.drawControls(piece, state);
    this.drawPictures(piece, feed.setup, state);
  }

  /** @param {RunPiece} piece @param {RunSetup} setup @param {string} state */
  drawFacts(piece, setup, state) {
    this.facts.show(factsAt(piece, setup, playback.moment, state), setup.glossary);
    if (!piece.other) return this.otherFacts.element.remove();
    this.otherFacts.show(piece.other, setup.glossary);
    if (!this.otherFacts.element.isConnected) this.header.append(this.otherFacts.element);
  }

  /** @param {RunPiece} piece @param {string} state */
  drawControls({ words }, state) {
    const [{ controls }, { feed, head, moment }] = [this, playback];
    for (const each of controls.element.querySelectorAll("button")) each.disabled = !moment;
    controls.nextBest.disabled = !moment || state === "ended";
    this.stop.disabled = state === "none" || state === "ended" || playback.state === "stopped";
    controls.playButton.textContent = state === "playing" ? "Pause" : "Play";
    const max = String(Math.max(feed.moments.length - 1, 0));
    Object.assign(controls.scrubber, { max, value: String(head.place), disabled: !moment });
    if (this.pace.value !== playback.pace) this.pace.value = playback.pace;
    const isTry = words.makesTries && moment?.iteration && moment.candidate !== null;
    const value = moment?.state;
    const heat = words.state === "temperature" && value ? `T = ${value.toFixed(2)}, ` : "";
    const q = words.state === "q" && value ? `q = ${value}, ` : heat;
    controls.counter.textContent = isTry ? `last try: ${q}Comp ${moment.candidate}` : "";
  }

  /** @param {RunPiece} piece @param {RunSetup} setup @param {string} state */
  drawPictures(piece, setup, state) {
    const { feed, head, moment } = playback;
    const past = feed.moments.slice(0, head.place + 1);
    const next = feed.moments[head.place + 1];
    const onward = moment && next ? { next, share: head.fraction(feed.moments) } : null;
    const remark = (state === "ended" && piece.run?.ending?.remark) || "";
    this.plots.show(
      new RunChart(piece, setup, past, onward, zoom.range),
      Boolean(zoom.range),
      remark,
    );
    this.tries.show(piece.words, moment);
    const best = moment?.best ?? piece.opening;
    if (!best) return;
    const { ink } = themeOf(this.element);
    const shown = [best.forest?.chosen, best.number, piece.summary?.best, piece.summary?.sentence];
    const forest = [setup.graphKey, piece.words.problem, ...shown, ink];
    if (this.drawn.forest !== (this.drawn.forest = forest.join()))
      showForest(this.forest, piece, setup, best, this.vis);
  }
}

/** @param {Root} root @param {RunPiece} piece @param {Vis} vis */
export function draw(root, piece, vis) {
  playback.take(piece);
  const { setup } = playback.feed;
  if (!setup) return root.tell(playback.message());
  // A forest and the summary of a large one can't take each other's place.
  if (root.runView && root.runView.isDrawable !== Boolean(setup.graph)) root.runView = undefined;
  root.runView ??= new RunView(root, setup, vis);
  root.runView.drawn.plots = "";
  root.runView.tick();
}
