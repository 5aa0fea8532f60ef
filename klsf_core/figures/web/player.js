// Steps through a recorded run, entirely in the browser.

/** @import { Recording, Vis } from "./data" */
import { make } from "./dom.js";
import { GraphView } from "./graph-view.js";
import { bars, ladder, plot, sets } from "./panels.js";

const SPEEDS = [0.5, 1, 2, 4, 10];
const TYPING =
  "input:not([type=range], [aria-expanded=false]), textarea, select, [role=listbox], [role=dialog]";

class Player {
  place = 0;
  timer = 0;

  /** @param {HTMLElement} root @param {Recording} recording @param {Vis} vis */
  constructor(root, recording, vis) {
    this.recording = recording;
    /** @param {string} name @param {string} text @param {() => void} click */
    const button = (name, text, click) =>
      make("button", { title: name, "aria-label": name, click }, text);
    this.sentence = make("p", { class: "klsf-sentence", "aria-live": "polite" });
    this.lines = recording.pseudocode.map(([key, text]) => make("div", { "data-line": key }, text));
    this.plot = make("div", { class: "klsf-plot" });
    this.side = make("div", { class: "klsf-side" });
    this.playButton = button("Play or pause", "Play", () => this.toggle());
    this.playButton.className = "klsf-primary";
    this.nextBest = button("Next improvement", "Next improvement ★", () =>
      this.jump(this.nextImprovement()),
    );
    /** @type {HTMLInputElement} */
    this.scrubber = make("input", {
      type: "range",
      min: 0,
      max: recording.frames.length - 1,
      "aria-label": "Step",
      input: () => this.jump(Number(this.scrubber.value)),
    });
    /** @type {HTMLSelectElement} */
    this.speed = make(
      "select",
      { "aria-label": "Speed", change: () => this.speed.blur() },
      SPEEDS.map((speed) => make("option", { value: speed }, `${speed} a second`)),
    );
    this.speed.value = "1";
    this.counter = make("span", { class: "klsf-counter" });
    const stage = make("div", { class: "klsf-stage" });
    this.element = make(
      "div",
      { class: "klsf-player" },
      this.sentence,
      make(
        "div",
        { class: "klsf-left" },
        make("div", { class: "klsf-code" }, this.lines),
        this.plot,
      ),
      stage,
      this.side,
      make(
        "div",
        { class: "klsf-controls" },
        button("Step back", "← Back", () => this.jump(this.place - 1)),
        this.playButton,
        button("Step forward", "Step →", () => this.jump(this.place + 1)),
        this.nextBest,
        this.scrubber,
        this.counter,
        this.speed,
      ),
    );
    root.replaceChildren(this.element);
    const [first] = recording.frames;
    this.graph = new GraphView(stage, vis, false, recording.graph, first.shown[0], first);
    this.onKey = this.press.bind(this);
    document.addEventListener("keydown", this.onKey, true);
    new ResizeObserver(([{ contentRect }]) => {
      this.plotSize = contentRect;
      this.drawPlot();
    }).observe(this.plot);
    this.show(0);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (!this.element.isConnected) return document.removeEventListener("keydown", this.onKey, true);
    const action = {
      ArrowRight: () => this.jump(this.place + 1),
      ArrowLeft: () => this.jump(this.place - 1),
      " ": () => this.toggle(),
    }[event.key];
    const isTyping = event.target instanceof Element && event.target.closest(TYPING);
    if (!action || event.altKey || event.ctrlKey || event.metaKey || isTyping) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  nextImprovement() {
    return this.recording.frames.findIndex((frame, place) => place > this.place && frame.improved);
  }

  /** @param {number} place */
  jump(place) {
    this.pause();
    if (this.recording.frames[place]) this.show(place);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = 0;
    this.playButton.textContent = "Play";
  }

  toggle() {
    if (this.timer) return this.pause();
    const last = this.recording.frames.length - 1;
    const tick = () => {
      this.show(this.place === last ? 0 : this.place + 1);
      if (this.place === last || !this.element.isConnected) return this.pause();
      this.timer = setTimeout(tick, 1000 / Number(this.speed.value));
    };
    this.playButton.textContent = "Pause";
    tick();
  }

  /** @param {number} place */
  show(place) {
    const { recording } = this;
    const frame = recording.frames[place];
    this.graph.show(recording.graph, frame.shown[0], frame);
    this.scrubber.valueAsNumber = this.place = place;
    this.counter.textContent = `step ${place + 1} of ${recording.frames.length}`;
    this.nextBest.disabled = this.nextImprovement() < 0;
    this.sentence.textContent = this.sentence.title = frame.text;
    this.sentence.classList.toggle("klsf-improved", frame.improved && place > 0);
    for (const line of this.lines)
      line.classList.toggle("klsf-lit", line.dataset.line === frame.line);
    this.side.replaceChildren(
      ...sets(frame, this.graph),
      ...ladder(recording, frame),
      ...bars(frame, this.graph),
    );
    this.drawPlot();
    // Last, because it makes the browser lay the page out.
    this.lines
      .find((line) => line.dataset.line === frame.line)
      ?.scrollIntoView({ block: "nearest" });
  }

  drawPlot() {
    if (!this.plotSize) return;
    const { recording, plotSize, graph } = this;
    this.plot.replaceChildren(
      plot(recording, recording.frames[this.place], plotSize, graph.picture.theme.fontSize),
    );
  }
}

/** @param {HTMLElement & {player?: Player}} root @param {Recording} recording @param {Vis} vis */
export function draw(root, recording, vis) {
  if (root.player?.recording.key === recording.key) root.player.show(root.player.place);
  else root.player = new Player(root, recording, vis);
}
