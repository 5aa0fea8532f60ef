// Adds the buttons that save the home page's pictures. The pictures themselves need no script.

import { make, PAPER_THEME } from "../common/dom.js";
import { stroke, titledImage } from "./forest-image.js";
import { offerToSave } from "../common/save-image.js";

const SIZE = { width: 640, height: 368 };

/** @param {HTMLElement} panel @param {{title: string, labels: [name: string, colour: string][]}} about */
function imageOf(panel, { title, labels }) {
  const { ink, paper, alarm } = PAPER_THEME;
  const graph = make("svg", { ...SIZE, color: ink, "stroke-linecap": "round" });
  const shown = panel.querySelector("svg");
  graph.setAttribute("viewBox", shown?.getAttribute("viewBox") ?? "");
  graph.append(...(shown?.cloneNode(true).childNodes ?? []));
  for (const ring of graph.querySelectorAll(".klsf-isolated"))
    ring.setAttribute("style", `fill:${paper};stroke:${alarm};stroke-width:4`);
  return titledImage(title, "", graph, SIZE, [
    labels.map(([name, colour]) => [stroke("M-11 0H11", colour, 5), name]),
  ]);
}

/** @param {HTMLElement} _ @param {Parameters<typeof imageOf>[1][]} panels */
export function draw(_, panels) {
  document.querySelectorAll(".klsf-panel").forEach((panel, at) => {
    if (panel instanceof HTMLElement && !panel.querySelector(".klsf-save"))
      offerToSave(panel, "graph", () => imageOf(panel, panels[at]));
  });
}
