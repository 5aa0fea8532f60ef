// Decides where the vertices stand for each scene, and so when they move.

/** @import { Edge, Graph, Point } from "./data" */
/** @import { Marks } from "./scene.js" */
import { arrange } from "./arrange.js";
import { Components } from "./components.js";
import { Scene } from "./scene.js";

/** @typedef {{places: Point[], pairs: Set<string>}} Plan `pairs` are the edges that it is made for. */

const pairOf = (/** @type {Edge} */ { from, to }) => `${from} ${to}`;

export class Layout {
  /** @type {Plan} */
  plan = { places: [], pairs: new Set() };
  /** @type {Map<string, Plan>} A set that the player returns to looks as it did. */
  plans = new Map();
  /** @type {Graph | null} */
  graph = null;

  /** @param {Graph} graph @param {number[]} chosen @param {Marks} marks @param {number} aspect */
  next(graph, chosen, marks, aspect) {
    const isFirst = graph.identity !== this.graph?.identity;
    const isSameRecording = graph === this.graph;
    if (!isSameRecording) this.plans.clear();
    this.graph = graph;
    if (isFirst || graph.motion === "fixed") {
      const scene = new Scene(graph, chosen, marks);
      const pairs = graph.motion === "follow" ? [...scene.parts.forest].map(pairOf) : [];
      this.plan = { places: graph.nodes, pairs: new Set(pairs) };
      if (graph.motion !== "arrange") return scene;
    }

    // Of the forests that a set has, take the one most like the plan's.
    const sceneOn = (/** @type {Plan} */ { pairs }) =>
      new Scene(graph, chosen, marks, (edge) => pairs.has(pairOf(edge)));
    const scene = sceneOn(this.plan);
    const { forest } = scene.parts;
    const name = [...chosen].sort().join();
    // In a recording, what a step takes away leaves the rest standing.
    const fits =
      [...forest].every((edge) => this.plan.pairs.has(pairOf(edge))) &&
      (isSameRecording || forest.size === this.plan.pairs.size);
    const known = this.plans.get(name);
    if (known) return sceneOn((this.plan = known));
    if (!fits || isFirst) {
      // Removed edges keep what they held close by.
      const frame = [
        ...new Components(
          graph.nodes.length,
          scene.edgesWhere(() => true),
        ).forest,
      ];
      this.plan = {
        places: arrange(this.plan.places, frame, aspect),
        pairs: new Set(frame.map(pairOf)),
      };
    }
    this.plans.set(name, this.plan);
    return scene;
  }
}
