// Draws the figures of a saved report.

/** @import { Forest, Why } from "./data" */
import { draw as drawChart } from "./charts/chart.js";
import { forestImage } from "./graph/forest-image.js";
import { Layout } from "./graph/layout.js";
import { labelled } from "./charts/saved-chart.js";
import { SearchMaps } from "./why/why.js";
import { workBars } from "./why/work-bars.js";

// It is drawn larger and then scaled down, so that there is room for the names of the vertices.
const FOREST_SIZE = { width: 900, height: 480 };

/** @param {HTMLElement} root @param {Forest} forest */
function drawForest(root, forest) {
  const layout = new Layout();
  const scene = layout.next(forest, forest.chosen, forest, FOREST_SIZE.width / FOREST_SIZE.height);
  root.append(forestImage(scene, layout.plan.places, "", FOREST_SIZE));
}

/** The panels may fill several pages, so both keys go above them. @param {HTMLElement} root @param {Why} why */
function drawPanels(root, why) {
  root.append(workBars(why.work), new SearchMaps(root, why).element);
  root.querySelector(".klsf-why-panels")?.before(...root.querySelectorAll(".klsf-controls"));
}

/** @param {[kind: string, view: any][]} views @param {typeof import("plotly.js")} plotly */
export function drawAll(views, plotly) {
  const roots = document.querySelectorAll("figure > .klsf-view");
  views.forEach(([kind, view], place) => {
    const root = Object(roots[place]);
    if (kind === "chart") drawChart(root, labelled(view), plotly);
    else if (kind === "why") drawPanels(root, view);
    else drawForest(root, view);
  });
}
