// Shows a question in the player's predict mode. The right answer is what the run really did.

/** @import { Question } from "../data" */
/** @import { GraphView } from "../graph/graph-view.js" */
import { make } from "../common/dom.js";
import { swatch } from "../graph/legend.js";

/**
 * @param {Question} question
 * @param {number | null | undefined} answer The option picked; null if revealed without one; undefined if open.
 * @param {GraphView} view
 * @param {(option: number) => void} onAnswer
 */
export function quiz({ text, options, right, reason, labels }, answer, view, onAnswer) {
  const isOpen = answer === undefined;
  const buttons = options.map((option, place) => {
    const mark = isOpen ? "" : right.includes(place) ? "right" : place === answer ? "wrong" : "";
    const point = (/** @type {number | null} */ tag) =>
      labels && tag !== view.highlighted && view.highlight(tag);
    const attributes = {
      "data-mark": mark,
      click: () => isOpen && onAnswer(place),
      pointerenter: () => point(labels?.[place] ?? null),
      pointerleave: () => point(null),
    };
    const sign = { right: "✓ ", wrong: "✗ ", "": "" }[mark];
    return make(
      "button",
      attributes,
      sign,
      labels && swatch(view.picture.looks[labels[place]]),
      option,
    );
  });
  const verdict = typeof answer === "number" ? (right.includes(answer) ? "Right. " : "No. ") : "";
  return [
    make("span", {}, isOpen ? text : verdict + reason),
    make("span", { class: "klsf-options" }, buttons),
  ];
}
