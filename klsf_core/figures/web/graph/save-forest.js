// The button that saves a forest as an HTML page. The browser makes the file, because only it
// knows where the vertices are on the screen.

/** @import { Forest, ForestPage } from "../data" */
/** @import { GraphView } from "./graph-view.js" */
import { make, saveFile } from "../common/dom.js";

/** Returns the forest as the page shows it, or unchanged if it is not shown. @param {Forest} forest */
function asOnScreen(forest) {
  for (const root of document.querySelectorAll(".klsf-graph")) {
    const { graph, scene, layout } = /** @type {GraphView} */ (Reflect.get(root, "view"));
    if (graph.identity !== forest.identity || `${scene.chosen}` !== `${forest.chosen}`) continue;
    return {
      ...graph,
      nodes: graph.nodes.map((node, at) => {
        const { x, y } = layout.plan.places[at];
        return { ...node, x, y };
      }),
      motion: graph.motion === "fixed" ? "fixed" : "follow",
    };
  }
  return forest;
}

/** @param {ForestPage} page */
function save({ before, forest, after }) {
  // Inside a script, a "<" in a name could close the tag.
  const data = JSON.stringify(asOnScreen(forest)).replaceAll("<", "\\u003c");
  saveFile(new Blob([before, data, after], { type: "text/html" }), "forest.html");
}

/** @param {HTMLElement & {page?: ForestPage}} root @param {ForestPage} page */
export function draw(root, page) {
  root.page = page;
  if (root.firstChild) return;
  const icon = make("i", { "aria-hidden": true }, "download");
  root.classList.add("klsf-download");
  root.append(make("button", { click: () => save(root.page ?? page) }, icon, "Forest, HTML"));
}
