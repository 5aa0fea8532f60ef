// Saves a run as an animated GIF as soon as it is drawn. Its button shows the progress.

/** @import { SideBySide } from "../data" */
import { gifButton } from "../side/side-gif.js";

/** @param {HTMLElement & {shownKey?: string}} root @param {SideBySide} view */
export function draw(root, view) {
  if (root.shownKey === (root.shownKey = view.key)) return;
  const button = gifButton(view, "Animation, GIF");
  root.classList.add("klsf-gif");
  root.replaceChildren(button);
  button.click();
}
