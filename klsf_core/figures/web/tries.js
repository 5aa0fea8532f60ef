// The Run page's view of the tries: one bar with its key, or one bar for each q.

/** @import { Tries } from "./data" */
import { make, renewChildren } from "./dom.js";
import { offerToSave } from "./save-image.js";
import { bar, barKey, barsByQ } from "./tries-bar.js";
import { triesImage } from "./tries-image.js";

/** @typedef {Tries & {isByQ: boolean, sentence: string, title: string}} View */

/** @param {HTMLElement} root @param {View} tries */
function imageOf(root, { title, sentence, isByQ, byQ, totals }) {
  /** @type {Tries["byQ"]} */
  const rows = isByQ ? byQ.map(([q, counts]) => [`q = ${q}`, counts]) : [["", totals]];
  return triesImage(title, sentence, rows, root.querySelector(".klsf-why-key") ?? root);
}

/** @param {HTMLElement & {tries?: View}} root @param {View} tries */
export function draw(root, tries) {
  if (!root.tries) offerToSave(root, "tries", () => imageOf(root, root.tries ?? tries));
  root.tries = tries;
  const key = make("div", { class: "klsf-why-key" }, barKey());
  root.classList.add(tries.isByQ ? "klsf-tries-by-q" : "klsf-tries-view");
  const sentence = make("p", {}, tries.sentence);
  const parts = tries.isByQ ? [barsByQ(tries), key] : [sentence, bar(tries.totals), key];
  renewChildren(root, [root.children[0], ...parts]); // the first child holds the buttons that save
}
