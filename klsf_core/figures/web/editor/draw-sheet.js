// The sheet on which a graph is drawn: a vis-network that reports what the visitor does on it.

/** @import { DataSet } from "vis-network/standalone" */
/** @import { Point, Vis } from "../data" */
/** @import { Theme } from "../common/dom.js" */
/** @import { Drawing } from "./drawing.js" */
/** @import { Look } from "../graph/legend.js" */
import { curveOption, lanesOf, roundnessFor } from "../graph/parallel-edges.js";
import { boxOf, clamp } from "../common/points.js";

/**
 * @typedef {object} Gestures
 * @property {(vertex: number | undefined, edge: number | undefined, position: number[]) => void} click
 * @property {(from: number, to: number) => void} join
 * @property {(vertex: number, position: number[]) => void} move
 */

const LEAST_GAP = 2.2; // in radii: a click any nearer to a vertex does not add another
const [FEW, FILLED, MOST_SCALE] = [5, 0.8, 2];

export class Sheet {
  /** Where the middle of the sheet is in the drawing, and how many pixels one of its units has. */
  frame = { x: 0, y: 0, scale: 1, width: 0, height: 0 };
  radius = 10;
  /** @type {Point[]} */
  places = [];

  /** @param {HTMLElement} canvas @param {Vis} vis @param {number[]} size @param {Gestures} gestures */
  constructor(canvas, vis, size, gestures) {
    this.canvas = canvas;
    this.size = size;
    /** @type {DataSet<{id: number}>} */
    this.nodes = new vis.DataSet();
    /** @type {DataSet<{id: number}>} */
    this.edges = new vis.DataSet();
    // vis-network wants a second argument, with which it would add the edge itself.
    /** @param {{from: number, to: number}} edge @param {(added: null) => void} answer */
    const addEdge = ({ from, to }, answer) => {
      answer(null);
      if (from !== to) gestures.join(from, to);
    };
    this.network = new vis.Network(
      canvas,
      { nodes: this.nodes, edges: this.edges },
      {
        autoResize: false,
        physics: false,
        layout: { improvedLayout: false },
        interaction: { dragView: false, zoomView: false, selectConnectedEdges: false },
        manipulation: { enabled: false, addEdge, controlNodeStyle: { size: 2 } },
        nodes: { shape: "dot", chosen: false },
        edges: { chosen: false, smooth: false },
      },
    );
    this.network.on("click", ({ pointer }) => {
      const edge = /** @type {number | undefined} */ (this.network.getEdgeAt(pointer.DOM));
      gestures.click(this.vertexNear(pointer.canvas), edge, this.positionOf(pointer.canvas));
    });
    this.network.on("dragEnd", ({ nodes: [vertex] }) => {
      if (vertex === undefined || !this.movesVertices) return;
      this.network.unselectAll();
      gestures.move(vertex, this.positionOf(this.network.getPosition(vertex)));
    });
  }

  /** @param {Point} point */
  vertexNear({ x, y }) {
    const distances = this.places.map((place) => Math.hypot(place.x - x, place.y - y));
    const least = Math.min(...distances);
    return least < LEAST_GAP * this.radius ? distances.indexOf(least) : undefined;
  }

  /** Turns a point on the screen into a position of the drawing, inside the sheet. @param {Point} point */
  positionOf({ x, y }) {
    const { frame, radius } = this;
    const [reachX, reachY] = [frame.width / 2 - radius, frame.height / 2 - radius];
    return [
      Math.round(frame.x + clamp(x, -reachX, reachX) / frame.scale),
      Math.round(frame.y + clamp(y, -reachY, reachY) / frame.scale),
    ];
  }

  /** @param {number[]} position */
  placeOf([x, y]) {
    return { x: (x - this.frame.x) * this.frame.scale, y: (y - this.frame.y) * this.frame.scale };
  }

  /** Makes the next drawing fill the sheet. */
  forgetFrame() {
    this.frame.width = 0;
  }

  /** Fits the drawing in, unless it fits already: the sheet must not move under the hand. @param {Drawing} drawing */
  fit({ positions }) {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const isInside = (/** @type {Point} */ { x, y }) =>
      Math.abs(x) < width / 2 && Math.abs(y) < height / 2;
    const isSameSize = width === this.frame.width && height === this.frame.height;
    if (isSameSize && positions.every((each) => isInside(this.placeOf(each)))) return;
    // A drawing that has just begun needs the room of a whole sheet.
    const points = positions.length < FEW ? [[0, 0], this.size, ...positions] : positions;
    const box = boxOf(points.map(([x, y]) => ({ x, y })));
    const scale =
      FILLED * Math.min(width / (box.width || 1), height / (box.height || 1), MOST_SCALE);
    this.frame = { x: box.left + box.width / 2, y: box.top + box.height / 2, scale, width, height };
    this.network.setSize(`${width}px`, `${height}px`);
    this.network.moveTo({ position: { x: 0, y: 0 }, scale: 1 });
  }

  /** @param {Drawing} drawing @param {Look[]} looks By the label's place. @param {Theme} theme */
  show(drawing, looks, theme) {
    if (!this.canvas.clientWidth) return;
    this.fit(drawing);
    const { frame } = this;
    const room = Math.sqrt((frame.width * frame.height) / Math.max(drawing.vertices.length, 1));
    this.radius = clamp(room / 9, 0.45 * theme.fontSize, 0.85 * theme.fontSize);
    const width = drawing.edges.length > 150 ? 2.5 : 0.4 * this.radius;
    this.places = drawing.positions.map((position) => this.placeOf(position));
    const size = theme.fontSize;
    const fitsInside =
      this.radius > 0.8 * size && drawing.vertices.every(({ length }) => length < 3);
    const font = fitsInside
      ? { color: theme.paper, strokeWidth: 0, vadjust: -this.radius - 1.1 * size }
      : { color: theme.ink, strokeWidth: 4, vadjust: -0.3 * size };
    const nodes = drawing.vertices.map((label, id) => ({
      id,
      label,
      ...this.places[id],
      size: this.radius,
      color: theme.ink,
      font: { ...font, size, face: theme.fontFamily, strokeColor: theme.paper },
    }));
    const ends = drawing.edges.map(([from, to, tag]) => ({ from, to, tag }));
    const lanes = lanesOf(ends);
    const edges = ends.map((edge, id) => {
      const [a, b, { colour, dashes }] = [
        this.places[edge.from],
        this.places[edge.to],
        looks[edge.tag],
      ];
      const aside = (lanes.get(edge) ?? 0) * (3 * width + 3);
      const roundness = roundnessFor(aside, Math.hypot(a.x - b.x, a.y - b.y));
      return {
        id,
        ...edge,
        width,
        color: colour,
        dashes: dashes.length > 0 && dashes.map((length) => length * width),
        smooth: curveOption(roundness),
      };
    });
    this.edges.remove(this.edges.getIds().filter((id) => Number(id) >= edges.length));
    this.nodes.remove(this.nodes.getIds().filter((id) => Number(id) >= nodes.length));
    this.nodes.update(nodes);
    this.edges.update(edges);
  }

  /** Sets what a drag from a vertex does. @param {string} tool @param {Look} look Of a new edge. */
  use(tool, look) {
    this.movesVertices = tool === "Move";
    this.network.setOptions({
      interaction: { dragNodes: this.movesVertices },
      edges: { color: look.colour, width: 0.4 * this.radius },
    });
    if (tool === "Draw") this.network.addEdgeMode();
    else this.network.disableEditMode();
  }
}
