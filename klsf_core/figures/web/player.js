// Steps through a recorded run, entirely in the browser.

/** @import { Recording, Vis } from "./data" */
import { publish, recall, remember } from "./bookmark.js";
import { Cursor } from "./cursor.js";
import { make, renewChildren } from "./dom.js";
import { GraphView } from "./graph-view.js";
import { bars, ladder, plot, sets } from "./panels.js";
import { quiz } from "./quiz.js";
import { rings } from "./rings.js";
import { withTerms } from "./terms.js";

const SPEEDS = [0.5, 1, 2, 4, 10];
const TYPING =
  "input:not([type=range], [aria-expanded=false]), textarea, select, [role=listbox], [role=dialog]";
const SWITCH = "[data-testid=stButtonGroup], [role=radiogroup], [role=tablist]"; // these use arrows
const PRESSED_BY_SPACE = "button, summary, input[type=checkbox], [role=button]";
const PUBLISH_MILLISECONDS = 400; // browsers limit how often the address may change

/** Whether the control that has the focus needs this key itself. @param {KeyboardEvent} event */
function isForFocused({ key, target }) {
  if (!(target instanceof Element)) return false;
  if (key === " " && target.closest(PRESSED_BY_SPACE)) return true;
  return Boolean(target.closest(TYPING) || (key.startsWith("Arrow") && target.closest(SWITCH)));
}

class Player {
  timer = 0;
  /** @type {Map<Element, DOMRectReadOnly>} */
  sizes = new Map();

  /** @param {HTMLElement} root @param {Recording} recording @param {Vis} vis */
  constructor(root, recording, vis) {
    const { frames } = recording;
    const bookmark = recall(recording);
    this.recording = recording;
    this.cursor = new Cursor(frames, bookmark.place, bookmark.predicts);
    this.showsRings = bookmark.showsRings;
    /** @param {string} name @param {string} text @param {() => void} click */
    const button = (name, text, click) =>
      make("button", { title: name, "aria-label": name, click }, text);
    /** @param {string} name @param {string} text @param {() => void} change */
    const control = (name, text, change) => button(name, text, () => this.move(change));
    const { cursor } = this;
    this.sentence = make("p", { class: "klsf-sentence", "aria-live": "polite" });
    this.lines = recording.pseudocode.map(([line, text]) =>
      make("div", { "data-line": line, style: `--indent:${text.search(/\S|$/)}` }, text),
    );
    this.code = make("div", { class: "klsf-code" }, this.lines);
    this.plot = make("div", { class: "klsf-plot" });
    this.side = make("div", { class: "klsf-side" });
    this.stage = make("div", { class: "klsf-stage" });
    this.rings = make("div", { class: "klsf-ring-stage" });
    this.playButton = button("Play or pause", "Play", () => this.toggle());
    this.playButton.className = "klsf-primary";
    this.nextBest = control("Next improvement", "Next improvement ★", () =>
      cursor.jump(cursor.nextImprovement()),
    );
    this.predict = control("Predict: stop and ask before each decision", "Predict", () => {
      cursor.predicts = !cursor.predicts;
      cursor.jump(cursor.place);
    });
    this.predict.hidden = !frames.some(({ questions }) => questions.length);
    this.ringsButton = control(
      "Rings: show sets by their distance",
      "Rings",
      () => (this.showsRings = !this.showsRings),
    );
    this.ringsButton.hidden = !frames[0].home;
    this.scrubber = make("input", {
      type: "range",
      min: 0,
      max: frames.length - 1,
      "aria-label": "Step",
    });
    this.scrubber.oninput = () => this.move(() => cursor.jump(this.scrubber.valueAsNumber));
    this.speed = make(
      "select",
      { "aria-label": "Speed" },
      SPEEDS.map((speed) => make("option", { value: speed }, `${speed} a second`)),
    );
    this.speed.value = "1";
    this.speed.onchange = () => this.speed.blur();
    this.counter = make("span", { class: "klsf-counter" });
    this.element = make(
      "div",
      {
        class:
          "isSource" in recording && recording.isSource ? "klsf-player klsf-source" : "klsf-player",
      },
      this.sentence,
      make("div", { class: "klsf-left" }, this.code, this.plot),
      this.stage,
      this.rings,
      this.side,
      make(
        "div",
        { class: "klsf-controls" },
        control("Step back", "← Back", () => cursor.back()),
        this.playButton,
        control("Step forward", "Step →", () => cursor.forward()),
        this.nextBest,
        this.scrubber,
        this.counter,
        this.speed,
        this.predict,
        this.ringsButton,
      ),
    );
    root.replaceChildren(this.element);
    const first = frames[cursor.place];
    this.graph = new GraphView(this.stage, vis, false, recording.graph, first.shown[0], first);
    // After a click on the view switch, the arrow keys should step. A keyboard user keeps the focus.
    const focused = document.activeElement;
    if (focused instanceof HTMLElement && focused.closest(SWITCH))
      if (!focused.matches(":focus-visible")) focused.blur();
    this.onKey = this.press.bind(this);
    document.addEventListener("keydown", this.onKey, true);
    const observer = new ResizeObserver((entries) => {
      for (const { target, contentRect } of entries) this.sizes.set(target, contentRect);
      this.drawPictures();
    });
    for (const each of [this.plot, this.rings]) observer.observe(each);
    const path = location.pathname;
    const publishing = setInterval(
      () =>
        this.element.isConnected && location.pathname === path
          ? publish(recording.start?.part ?? "")
          : clearInterval(publishing),
      PUBLISH_MILLISECONDS,
    );
    this.show();
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (!this.element.isConnected) return document.removeEventListener("keydown", this.onKey, true);
    const forward = () => this.move(() => this.cursor.forward());
    const back = () => this.move(() => this.cursor.back());
    const action = {
      ArrowRight: forward,
      PageDown: forward,
      ArrowLeft: back,
      PageUp: back,
      " ": () => this.toggle(),
    }[event.key];
    if (!action || event.altKey || event.ctrlKey || event.metaKey || isForFocused(event)) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  /** @param {() => void} change */
  move(change) {
    this.pause();
    change();
    this.show();
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = 0;
    this.playButton.textContent = "Play";
  }

  toggle() {
    if (this.timer) return this.pause();
    const { cursor } = this;
    const tick = () => {
      if (cursor.isAtEnd) cursor.jump(0);
      else cursor.forward();
      this.show();
      if (cursor.isAtEnd || cursor.question || !this.element.isConnected) return this.pause();
      this.timer = setTimeout(tick, 1000 / Number(this.speed.value));
    };
    this.playButton.textContent = "Pause";
    tick();
  }

  show() {
    const { recording, cursor, graph, showsRings } = this;
    const { place, question, predicts } = cursor;
    const frame = recording.frames[place];
    const marks = question?.styles
      ? { styles: question.styles, offered: question.labels ?? [] }
      : frame;
    remember(recording.key, { place, predicts, showsRings });
    graph.show(recording.graph, frame.shown[0], marks);
    this.element.classList.toggle("klsf-with-rings", showsRings && Boolean(frame.home));
    this.predict.ariaPressed = String(predicts);
    this.ringsButton.ariaPressed = String(showsRings);
    this.scrubber.valueAsNumber = place;
    this.counter.textContent = `step ${place + 1} of ${recording.frames.length}`;
    this.nextBest.disabled = cursor.nextImprovement() < 0;
    const answer = (/** @type {number} */ option) => this.move(() => (cursor.answer = option));
    this.sentence.replaceChildren(
      ...(question
        ? quiz(question, cursor.answer, graph, answer)
        : [make("span", {}, withTerms(frame.text, recording.glossary))]),
    );
    this.sentence.classList.toggle("klsf-improved", frame.improved && place > 0 && !question);
    this.sentence.classList.toggle("klsf-asking", Boolean(question));
    for (const line of this.lines)
      line.classList.toggle("klsf-lit", line.dataset.line === frame.line);
    // The last step's gains would give the next choice away.
    renewChildren(this.side, [
      ...sets(frame, graph),
      ...ladder(recording, frame),
      ...(question?.labels ? [] : bars(frame, graph)),
    ]);
    this.drawPictures();
    // Last, because it makes the browser lay the page out.
    const { code } = this;
    const lit = this.lines.find((line) => line.dataset.line === frame.line);
    if (lit) code.scrollTop = lit.offsetTop - code.clientHeight / 2;
  }

  drawPictures() {
    const { recording, sizes } = this;
    const [{ place }, em] = [this.cursor, this.graph.picture.theme.fontSize];
    const [plotSize, ringsSize] = [sizes.get(this.plot), sizes.get(this.rings)];
    if (plotSize) this.plot.replaceChildren(plot(recording, recording.frames[place], plotSize, em));
    if (ringsSize?.width) this.rings.replaceChildren(rings(recording.frames, place, ringsSize, em));
  }
}

/** @param {HTMLElement & {player?: Player}} root @param {Recording} recording @param {Vis} vis */
export function draw(root, recording, vis) {
  const { player } = root;
  const isSameStart = player?.recording.start?.id === recording.start?.id;
  if (player?.recording.key === recording.key && isSameStart) player.show();
  else root.player = new Player(root, recording, vis);
}
