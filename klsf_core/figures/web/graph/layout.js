// Decides the positions of the vertices in each scene.

/** @import { Edge, Graph, Point } from "../data" */
/** @import { Marks } from "./scene.js" */
import { arrange } from "./arrange.js";
import { Components } from "./components.js";
import { Scene } from "./scene.js";

/** @typedef {{places: Point[], pairs: Set<string>}} Plan `pairs` are the edges that it is made for. */

const pairOf = (/** @type {Edge} */ { from, to }) => `${from} ${to}`;

const nameOf = (/** @type {number[]} */ labels) => [...labels].sort().join();

const MOST_REMEMBERED = 500;
/** @type {Map<string, Plan>} By instance and set. All views share it, so a set has one picture. */
const remembered = new Map();

/** @param {string} key @param {Plan} plan */
function remember(key, plan) {
  remembered.delete(key);
  remembered.set(key, plan);
  const [oldest] = remembered.keys();
  if (remembered.size > MOST_REMEMBERED) remembered.delete(oldest);
}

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
    if (isFirst || graph.motion === "fixed") this.plan = { places: graph.nodes, pairs: new Set() };
    if (graph.motion === "fixed") return new Scene(graph, chosen, marks);

    const name = nameOf(chosen);
    if (graph.best && name !== nameOf(graph.best)) {
      return this.step(new Scene(graph, chosen, marks, this.isPlanned), marks, aspect);
    }
    const scene = new Scene(graph, chosen, marks);
    const key = `${graph.identity} ${name}`;
    const forest = [...scene.parts.forest];
    const pairs = new Set(forest.map(pairOf));
    const isPlaced = isFirst ? graph.motion === "follow" : this.isMadeFor(pairs);
    this.plan = remembered.get(key) ?? {
      places: isPlaced ? this.plan.places : arrange(this.plan.places, forest, aspect),
      pairs,
    };
    remember(key, this.plan);
    return scene;
  }

  /** A set can have many forests. A step uses the one that is most like the current plan's. */
  isPlanned = (/** @type {Edge} */ edge) => this.plan.pairs.has(pairOf(edge));

  /** @param {Set<string>} pairs */
  isMadeFor(pairs) {
    const own = this.plan.pairs;
    return own.size > 0 && own.size === pairs.size && [...pairs].every((pair) => own.has(pair));
  }

  /**
   * Lays out one step of a recording, before the recording reaches its best set.
   * @param {Scene} scene @param {Marks} marks @param {number} aspect
   */
  step(scene, marks, aspect) {
    const { graph, chosen } = scene;
    const name = nameOf(chosen);
    const known = this.plans.get(name);
    if (known) {
      this.plan = known;
      return new Scene(graph, chosen, marks, this.isPlanned);
    }
    // If a step only removes edges, no vertex moves.
    const fits = this.plan.places !== graph.nodes && [...scene.parts.forest].every(this.isPlanned);
    if (!fits) {
      // Vertices that a removed edge joined stay near each other.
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
