// Draws a pyvis network: a label set's forest, its components, and a legend.

/** @import { Forest, Vis } from "./data" */
import { themeOf } from "./dom.js";
import { GraphView } from "./graph-view.js";

/** @param {HTMLElement & {view?: GraphView, shownKey?: string}} root @param {Forest} forest @param {Vis} vis */
export function draw(root, forest, vis) {
  const key = forest.key + themeOf(root).ink;
  if (root.shownKey === key) return;
  root.shownKey = key;
  if (root.view) root.view.show(forest, forest.chosen, forest);
  else root.view = new GraphView(root, vis, true, forest, forest.chosen, forest);
}
