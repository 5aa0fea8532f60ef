// The Run page's view of the tries: one bar with its key, or one bar for each q.

/** @import { Tries } from "./data" */
import { make, renewChildren } from "./dom.js";
import { bar, barKey, barsByQ } from "./tries-bar.js";

/** @param {HTMLElement} root @param {Tries & {isByQ: boolean, sentence: string}} tries */
export function draw(root, tries) {
  const key = make("div", { class: "klsf-why-key" }, barKey());
  root.classList.add(tries.isByQ ? "klsf-tries-by-q" : "klsf-tries-view");
  const sentence = make("p", {}, tries.sentence);
  renewChildren(root, tries.isByQ ? [barsByQ(tries), key] : [sentence, bar(tries.totals), key]);
}
