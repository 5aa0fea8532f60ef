// Marks the vertices that only one of two compared forests joins.

/** @import { Graph } from "../data" */
/** @import { Geometry } from "./geometry.js" */
import { make } from "../common/dom.js";

// The two kinds differ in shape too, for people who cannot tell the colours apart.
const DISC = { outline: "M-1 0a1 1 0 0 0 2 0a1 1 0 0 0-2 0", colour: "rgba(0, 190, 120, 0.5)" };
const DIAMOND = { outline: "M-1.3 0L0 1.3L1.3 0L0-1.3Z", colour: "rgba(255, 150, 0, 0.6)" };

/** @param {Graph} graph */
export const comparedKinds = ({ compared }) =>
  [
    { ...DISC, vertices: compared?.joinedByBest ?? [], words: "only the best joins" },
    { ...DIAMOND, vertices: compared?.joinedBySeed ?? [], words: "only this seed joins" },
  ].filter(({ vertices }) => vertices.length);

/** @param {CanvasRenderingContext2D} context @param {Graph} graph @param {Geometry} geometry */
export function drawComparedVertices(context, graph, { now, radius }) {
  const size = 1.7 * radius + 5.5;
  for (const { vertices, outline, colour } of comparedKinds(graph)) {
    const shape = new Path2D(outline);
    for (const vertex of vertices) {
      context.save();
      context.transform(size, 0, 0, size, now[vertex].x, now[vertex].y);
      context.fillStyle = colour;
      context.fill(shape);
      context.restore();
    }
  }
}

/** @param {Graph} graph */
export const comparedKey = (graph) =>
  comparedKinds(graph).map(({ outline, colour, words }) => {
    const shape = make("path", { d: outline, fill: colour });
    const mark = make("svg", { viewBox: "-1.3 -1.3 2.6 2.6", style: "width:1.3em" }, shape);
    return make("span", {}, mark, words);
  });
