// Keeps a vis-network, its key and its legend in step with a scene.

/** @import { DataSet } from "vis-network/standalone" */
/** @import { Graph, Vis } from "../data" */
/** @import { Marks } from "./scene.js" */
import { make, themeOf } from "../common/dom.js";
import { Geometry } from "./geometry.js";
import { Glide } from "./glide.js";
import { Layout } from "./layout.js";
import { isNarrow, key, labelLooks, legend } from "./legend.js";
import { placeNames } from "./names.js";
import { Picture } from "./picture.js";

/** @typedef {{id: number, tag?: number}} Item */

const BEHAVIOUR = {
  autoResize: false,
  interaction: { dragNodes: false, selectConnectedEdges: false, tooltipDelay: 80 },
  edges: { smooth: false, chosen: false },
  nodes: { chosen: false },
};

/**
 * Hands vis-network only what changed, which keeps a step quick on a large graph.
 * @param {DataSet<Item>} dataSet @param {Map<number, string>} known @param {Item[]} items
 */
function synchronise(dataSet, known, items) {
  const wanted = new Map(items.map((item) => [item.id, JSON.stringify(item)]));
  const changed = items.filter((item) => known.get(item.id) !== wanted.get(item.id));
  dataSet.remove([...known.keys()].filter((id) => !wanted.has(id)));
  dataSet.update(changed);
  return wanted;
}

export class GraphView {
  /** @type {number | null} */
  highlighted = null;
  layout = new Layout();
  glide = new Glide(() => this.moveVertices());
  /** @type {number[]} */
  pulledIn = [];
  /** @type {ReturnType<typeof placeNames> & {geometry: Geometry, zoom: number} | undefined} */
  naming;
  knownNodes = new Map();
  knownEdges = new Map();
  isRedrawDue = false;

  /**
   * @param {HTMLElement} root @param {Vis} vis @param {boolean} withLegend
   * @param {Graph} graph @param {number[]} chosen @param {Marks} marks
   */
  constructor(root, vis, withLegend, graph, chosen, marks) {
    this.root = root;
    this.canvas = make("div", { class: "klsf-canvas" });
    this.key = make("div", { class: "klsf-key" });
    this.legend = withLegend ? make("div", { class: "klsf-legend" }) : null;
    Object.assign(root, { view: this }).classList.add("klsf-graph");
    root.append(this.canvas, this.key, this.legend ?? "");
    /** @type {DataSet<Item>} */
    this.nodes = new vis.DataSet();
    /** @type {DataSet<Item>} */
    this.edges = new vis.DataSet();
    const options = { ...graph.options, ...BEHAVIOUR };
    this.network = new vis.Network(this.canvas, { nodes: this.nodes, edges: this.edges }, options);
    // Even without physics, this event draws everything at once, after every change of data.
    Reflect.get(this.network, "body").emitter.off("startSimulation");
    for (const items of [this.nodes, this.edges]) items.on("*", () => (this.isRedrawDue = true));
    this.scene = this.layout.next(graph, chosen, marks, this.aspect);
    this.picture = this.draw();
    this.network.on("beforeDrawing", (context) => this.picture.drawUnderlay(context));
    this.network.on("afterDrawing", (context) => {
      this.picture.drawText(context, this.names(context));
      const { progress } = this.glide;
      if (progress < 1) this.picture.drawRings(context, this.pulledIn, 1 - progress ** 3);
    });
    this.network.on("doubleClick", () => this.fit());
    this.network.on("click", ({ edges }) =>
      this.highlight(this.edges.get([...edges])[0]?.tag ?? null),
    );
    new ResizeObserver(() => this.fit()).observe(this.canvas);
  }

  get graph() {
    return this.scene.graph;
  }

  get aspect() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    return width && height ? width / height : 1.4;
  }

  /** @param {Graph} graph @param {number[]} chosen @param {Marks} marks */
  show(graph, chosen, marks) {
    const { scene: before, geometry } = this.picture;
    const scene = (this.scene = this.layout.next(graph, chosen, marks, this.aspect));
    const { places } = this.layout.plan;
    if (graph.identity !== before.graph.identity) {
      this.legend?.removeAttribute("style");
      this.glide.stop();
    } else if (
      places.some(({ x, y }, at) => x !== geometry.plan[at].x || y !== geometry.plan[at].y)
    ) {
      this.pulledIn = [...places.keys()].filter(
        (at) => before.parts.sizeAt(at) === 1 && scene.parts.sizeAt(at) > 1,
      );
      this.glide.start(geometry.now);
    }
    if (!chosen.some((tag) => tag === this.highlighted)) this.highlighted = null;
    this.draw();
  }

  /** @param {number | null} tag */
  highlight(tag) {
    const isOnShow = tag !== null && [...this.scene.chosen, ...this.scene.offered].includes(tag);
    this.highlighted = isOnShow && tag !== this.highlighted ? tag : null;
    this.draw();
  }

  fit() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (!width || !height) return;
    this.network.setSize(`${width}px`, `${height}px`);
    const { geometry } = this.picture;
    if (width !== geometry.width || height !== geometry.height) this.draw();
    this.network.moveTo({ position: { x: 0, y: 0 }, scale: 1 });
  }

  /** @returns {Picture} */
  draw() {
    const { scene, graph, root } = this;
    const theme = themeOf(root);
    const looks = labelLooks(scene, theme);
    // The legend comes first, because the picture gets the room that it leaves.
    const isLegendScrolling = this.drawLegend(looks, isNarrow(root.clientWidth, theme));
    const picture = new Picture(
      scene,
      this.geometry(theme.fontSize),
      theme,
      looks,
      this.highlighted,
    );
    this.picture = picture;
    this.knownNodes = synchronise(
      this.nodes,
      this.knownNodes,
      graph.nodes.map((node) => picture.styleNode(node)),
    );
    this.knownEdges = synchronise(this.edges, this.knownEdges, picture.styleEdges());
    this.key.replaceChildren(...key(picture, isLegendScrolling));
    this.moveVertices();
    root.dataset.components = String(graph.nodes.length - scene.parts.forest.size);
    root.dataset.highlighted = String(this.highlighted ?? "");
    return picture;
  }

  /** @param {number} em @returns {Geometry} The last one, if it still fits. */
  geometry(em) {
    const [width, height] = [this.canvas.clientWidth || 600, this.canvas.clientHeight || 400];
    const [last, { places }] = [this.picture?.geometry, this.layout.plan];
    if (last?.plan === places && last.width === width && last.height === height) return last;
    return new Geometry(places, this.graph, width, height, em);
  }

  // This moves vertices directly, because updating the data set is far too slow.
  moveVertices() {
    const { geometry } = this.picture;
    const { nodes } = Reflect.get(this.network, "body");
    geometry.now = this.glide.places(geometry.places);
    geometry.now.forEach((place, id) => Object.assign(nodes[id], place));
    // Changed data makes vis-network redraw by itself.
    if (!this.isRedrawDue) this.network.redraw();
    this.isRedrawDue = false;
  }

  /** @param {Picture["looks"]} looks @param {boolean} isCramped @returns {boolean} Whether it scrolls. */
  drawLegend(looks, isCramped) {
    const { legend: box, highlighted } = this;
    if (!box) return false;
    const highlight = this.highlight.bind(this);
    box.replaceChildren(...legend(this.scene, looks, { isCramped, highlighted, highlight }));
    // Two compared forests must have the same room, or their vertices would not line up.
    if (this.graph.compared) box.style.height = "5.3em";
    // It never shrinks again, since each change of its height would move the vertices.
    const [em, { height }] = [getComputedStyle(box).fontSize, box.getBoundingClientRect()];
    box.style.minHeight = `${height / parseFloat(em)}em`;
    return box.scrollHeight > box.clientHeight + 4;
  }

  /** @param {CanvasRenderingContext2D} context */
  names(context) {
    const { geometry, theme } = this.picture;
    const zoom = this.network.getScale();
    if (this.naming?.geometry !== geometry || this.naming.zoom !== zoom) {
      this.naming = {
        geometry,
        zoom,
        ...placeNames(context, this.graph.nodes, geometry, zoom, theme),
      };
    }
    return this.naming;
  }
}
