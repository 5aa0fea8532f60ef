// Steps through a recorded run, entirely in the browser.

/** @import { Recording, Vis } from "../data" */
import { make, renewChildren } from "../common/dom.js";
import { GraphView } from "../graph/graph-view.js";
import { bars, ladder, plot, sets } from "./panels.js";
import { quiz } from "./quiz.js";
import { rings } from "./rings.js";
import { offerToSave } from "../common/save-image.js";
import { stepImage } from "./step-image.js";
import { withTerms } from "../common/terms.js";
import { Transport } from "./transport.js";

class Player {
  /** @type {Map<Element, DOMRectReadOnly>} */
  sizes = new Map();

  /** @param {HTMLElement} root @param {Recording} recording @param {Vis} vis */
  constructor(root, recording, vis) {
    const { frames } = recording;
    this.recording = recording;
    const transport = (this.transport = new Transport(recording, () => this.drawStep(), 1));
    const { cursor } = transport;
    this.sentence = make("p", { class: "klsf-sentence", "aria-live": "polite" });
    this.lines = recording.pseudocode.map(([line, text]) =>
      make("div", { "data-line": line, style: `--indent:${text.search(/\S|$/)}` }, text),
    );
    this.code = make("div", { class: "klsf-code" }, this.lines);
    this.plot = make("div", { class: "klsf-plot" });
    this.side = make("div", { class: "klsf-side" });
    this.stage = make("div", { class: "klsf-stage" });
    this.rings = make("div", { class: "klsf-ring-stage" });
    this.predict = transport.control(
      "Predict: stop and ask before each decision",
      "Predict",
      () => {
        cursor.predicts = !cursor.predicts;
        cursor.jump(cursor.place);
      },
    );
    this.predict.hidden = !frames.some(({ questions }) => questions.length);
    this.ringsButton = transport.control(
      "Rings: show sets by their distance",
      "Rings",
      () => (transport.showsRings = !transport.showsRings),
    );
    this.ringsButton.hidden = !frames[0].home;
    transport.element.append(this.predict, this.ringsButton);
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
      transport.element,
    );
    root.replaceChildren(this.element);
    const first = frames[cursor.place];
    this.graph = new GraphView(this.stage, vis, false, recording.graph, first.shown[0], first);
    offerToSave(this.element, "step", () => stepImage(recording, transport, this.graph));
    const observer = new ResizeObserver((entries) => {
      for (const { target, contentRect } of entries) this.sizes.set(target, contentRect);
      this.drawPictures();
    });
    for (const each of [this.plot, this.rings]) observer.observe(each);
    transport.show();
  }

  drawStep() {
    const { recording, graph, transport } = this;
    const { cursor, showsRings } = transport;
    const { place, question, predicts } = cursor;
    const frame = recording.frames[place];
    const marks = question?.styles
      ? { styles: question.styles, offered: question.labels ?? [] }
      : frame;
    graph.show(recording.graph, frame.shown[0], marks);
    this.element.classList.toggle("klsf-with-rings", showsRings && Boolean(frame.home));
    this.predict.ariaPressed = String(predicts);
    this.ringsButton.ariaPressed = String(showsRings);
    const answer = (/** @type {number} */ option) => transport.move(() => (cursor.answer = option));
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
    const [{ place }, { theme }] = [this.transport.cursor, this.graph.picture];
    const em = theme.fontSize;
    const [plotSize, ringsSize] = [sizes.get(this.plot), sizes.get(this.rings)];
    if (plotSize) this.plot.replaceChildren(plot(recording, recording.frames[place], plotSize, em));
    if (ringsSize?.width)
      this.rings.replaceChildren(rings(recording.frames, place, ringsSize, theme));
  }
}

/** @param {HTMLElement & {player?: Player}} root @param {Recording} recording @param {Vis} vis */
export function draw(root, recording, vis) {
  if (root.player?.transport.isFor(recording)) root.player.transport.show();
  else root.player = new Player(root, recording, vis);
}
