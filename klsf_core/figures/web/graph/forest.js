// Draws a pyvis network: a label set's forest, its components, and a legend.

/** @import { Forest, Vis } from "../data" */
import { themeOf } from "../common/dom.js";
import { forestImage } from "./forest-image.js";
import { GraphView } from "./graph-view.js";
import { offerToSave } from "../common/save-image.js";

const SAVED_SIZE = { width: 960, height: 640 };

/** Returns the forest that a view shows now, as a picture to save. @param {GraphView} view */
function imageOf({ scene, layout }) {
  const { title = "" } = /** @type {Forest} */ (scene.graph);
  return forestImage(scene, layout.plan.places, title, SAVED_SIZE);
}

/** @param {HTMLElement & {view?: GraphView, shownKey?: string}} root @param {Forest} forest @param {Vis} vis */
export function draw(root, forest, vis) {
  const key = forest.key + themeOf(root).ink;
  if (root.shownKey === key) return;
  root.shownKey = key;
  if (root.view) return root.view.show(forest, forest.chosen, forest);
  const view = (root.view = new GraphView(root, vis, true, forest, forest.chosen, forest));
  offerToSave(root, "forest", () => imageOf(view));
}
