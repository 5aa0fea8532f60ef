// Draws a scene: it gives vis-network its styles, and adds the marks that vis-network can't draw.

/** @import { Edge, Vertex } from "../data" */
/** @import { Theme } from "../common/dom.js" */
/** @import { Geometry } from "./geometry.js" */
/** @import { Look } from "./legend.js" */
/** @import { Name } from "./names.js" */
/** @import { Scene } from "./scene.js" */
import { drawComparedVertices } from "./compared.js";
import { curveOption, lanesOf } from "./parallel-edges.js";
import { between } from "../common/points.js";
import { CLOSES_CYCLE, IN_FOREST, REMOVED } from "./scene.js";

/** @typedef {{edges: Edge[], colour: string, width: number, opacity?: number, dashes?: number[]}} Layer */

// A share of the forest's line width. An unchosen edge has less ink than any chosen edge.
const [HOLLOW_CORE, UNCHOSEN] = [0.4, 0.33];

export const WEIGHT_COLOUR = "rgba(148, 99, 214, 0.4)";

export class Picture {
  /**
   * @param {Scene} scene
   * @param {Geometry} geometry
   * @param {Theme} theme
   * @param {Record<number, Look>} looks
   * @param {number | null} highlighted
   */
  constructor(scene, geometry, theme, looks, highlighted) {
    this.scene = scene;
    this.geometry = geometry;
    this.theme = theme;
    this.looks = looks;
    this.highlighted = highlighted;
    const tooLong =
      scene.graph.motion === "fixed"
        ? geometry.edgesToCut(
            scene.edgesWhere(() => true),
            scene.parts,
          )
        : geometry.longOnes(scene.edgesWhere((_, role) => role !== IN_FOREST));
    // Forests that are seen together are drawn whole, because their layout is made for all of them.
    const isWhole = scene.graph.compared || scene.graph.inColumns;
    this.cut = new Set(isWhole ? [] : tooLong.filter((edge) => edge.tag !== highlighted));
    const drawn = new Set(scene.edgesWhere(() => true));
    const offered = new Set(scene.offered);
    this.onOffer = scene.graph.edges.filter((edge) => offered.has(edge.tag) && !drawn.has(edge));
    this.lanes = lanesOf([...drawn, ...this.onOffer]);
    this.underlay = this.underlayLayers();
  }

  /** @param {Edge} edge */
  segments(edge) {
    return this.geometry.segments(edge, this.cut.has(edge), this.lanes.get(edge) ?? 0);
  }

  /** @param {Vertex} vertex */
  styleNode({ id, label }) {
    const { ink, paper, alarm } = this.theme;
    const { radius, stroke } = this.geometry;
    // A column is small, and its isolated vertices must still be seen from the back of a room.
    const leastRing = this.scene.graph.inColumns
      ? Math.min(0.33 * this.theme.fontSize, 0.3 * this.geometry.spacing)
      : 0;
    const [size, isIsland] = [this.scene.parts.sizeAt(id), this.scene.parts.isIsland(id)];
    return {
      id,
      title: `${label}: ${isIsland ? "in a smaller component" : size > 1 ? "in the largest component" : "isolated"}`,
      shape: isIsland ? "square" : "dot",
      size: size > 1 ? radius : Math.max(radius * 1.15 + 1.5, leastRing),
      borderWidth: size > 1 ? 0 : Math.max(stroke * 0.6, 1.5, leastRing / 2),
      color: size > 1 ? { background: ink, border: ink } : { background: paper, border: alarm },
    };
  }

  /** @param {number} tag @param {number} role */
  pen(tag, role) {
    const { whole, compared } = this.scene.graph;
    const isShared = compared?.shared.includes(tag) && tag !== this.highlighted;
    const isFull = (role !== REMOVED && !isShared) || whole;
    // When most labels differ, very thick lines would hide each other.
    const bold = 2 * (compared?.shared.length ?? 0) >= this.scene.chosen.length ? 1.3 : 0.8;
    const share = whole ? 0.55 : !isFull ? 0.45 : compared ? bold : 1;
    const isDimmed = this.scene.chosen.some((each) => each === this.highlighted && each !== tag);
    return {
      width: this.geometry.stroke * share * (this.highlighted === tag ? 1.5 : 1),
      opacity: isDimmed ? 0.12 : isFull ? 1 : 0.6,
    };
  }

  /** An edge that closes a cycle is a hollow line, drawn in the underlay. @param {number} role */
  isHollow(role) {
    return role === CLOSES_CYCLE && !this.scene.graph.whole;
  }

  styleEdges() {
    return this.scene.drawn
      .filter(({ edge }) => !this.cut.has(edge))
      .map(({ edge, id, role }) => {
        const { name, colour, dashes } = this.looks[edge.tag];
        const { width, opacity } = this.pen(edge.tag, role);
        const roundness = this.geometry.roundness(edge, this.lanes.get(edge) ?? 0);
        return {
          id,
          ...edge,
          title: name,
          width,
          // A hollow edge is invisible here, but can still be pointed at and clicked.
          color: { color: colour, opacity: this.isHollow(role) ? 0 : opacity },
          dashes:
            role === REMOVED
              ? [3, 6]
              : dashes.length > 0 && dashes.map((length) => length * Math.max(width, 2.5)),
          smooth: curveOption(roundness),
        };
      });
  }

  /** @returns {Layer[]} Faint edges, islands, the glow on added edges, those on offer, hollow ones, and stubs. */
  underlayLayers() {
    const { scene, theme, geometry } = this;
    const { graph, parts } = scene;
    const added = scene.edgesWhere((edge) => scene.added.includes(edge.tag));
    const islands = scene.edgesWhere(
      (edge, role) => role === IN_FOREST && parts.isIsland(edge.from),
    );
    const stubs = Map.groupBy(
      scene.drawn.filter(({ edge, role }) => this.cut.has(edge) && !this.isHollow(role)),
      ({ edge, role }) => `${edge.tag} ${role}`,
    );
    return [
      {
        edges: graph.faint ? graph.edges : [],
        colour: theme.tint(graph.edges.length > 500 ? 0.07 : 0.17),
        width: 1,
      },
      { edges: islands, colour: theme.tint(0.15), width: geometry.radius * 4.4 + 3 },
      { edges: added, colour: theme.glow, width: geometry.stroke * 3.4 },
      { edges: added, colour: theme.paper, width: geometry.stroke * 1.8 },
      ...scene.offered.map((tag) => ({
        edges: this.onOffer.filter((edge) => edge.tag === tag),
        colour: this.looks[tag].colour,
        dashes: this.looks[tag].dashes,
        width: Math.max(geometry.stroke * (this.highlighted === tag ? 0.9 : UNCHOSEN), 1),
        opacity: this.highlighted === tag ? 1 : this.highlighted === null ? 0.7 : 0.15,
      })),
      ...scene.chosen.flatMap((tag) => {
        const edges = scene.edgesWhere((edge, role) => edge.tag === tag && this.isHollow(role));
        const { colour, dashes } = this.looks[tag];
        const { width, opacity } = this.pen(tag, CLOSES_CYCLE);
        return [
          { edges, colour, dashes, width, opacity },
          { edges, colour: theme.paper, width: width * HOLLOW_CORE },
        ];
      }),
      ...[...stubs.values()].map((group) => {
        const [{ edge, role }] = group;
        return {
          edges: group.map(({ edge }) => edge),
          colour: this.looks[edge.tag].colour,
          ...this.pen(edge.tag, role),
        };
      }),
    ];
  }

  /**
   * Each layer is one path, so that overlapping edges don't darken it.
   * @param {CanvasRenderingContext2D} context
   */
  drawUnderlay(context) {
    context.save();
    for (const { edges, colour, width, opacity = 1, dashes = [] } of this.underlay) {
      Object.assign(context, {
        strokeStyle: colour,
        lineWidth: width,
        globalAlpha: opacity,
        lineCap: "round",
      });
      context.setLineDash(dashes.map((length) => length * Math.max(width, 2.5)));
      context.beginPath();
      for (const [a, control, b] of edges.flatMap((edge) => this.segments(edge))) {
        context.moveTo(a.x, a.y);
        context.quadraticCurveTo(control.x, control.y, b.x, b.y);
      }
      context.stroke();
    }
    context.restore();
    this.drawWeights(context);
    drawComparedVertices(context, this.scene.graph, this.geometry);
  }

  /** Returns each weighted vertex with the radius of its disc, whose area grows with the weight. */
  weightDiscs() {
    const [{ radius }, { weights }] = [this.geometry, this.scene];
    const scale = Math.min(0.9, 5 / Math.sqrt(Math.max(1, ...weights.map(([, extra]) => extra))));
    return weights.map(([vertex, extra]) => [
      vertex,
      (radius + 2) * (1.1 + scale * Math.sqrt(extra)),
    ]);
  }

  /** Returns the places of the crosses on removed edges. */
  crosses() {
    return this.scene
      .edgesWhere((_, role) => role === REMOVED)
      .flatMap((edge) =>
        this.segments(edge).map(([a, control, b]) =>
          this.cut.has(edge) ? b : between(between(a, b, 0.5), control, 0.5),
        ),
      );
  }

  /** @param {CanvasRenderingContext2D} context */
  drawWeights(context) {
    const { now } = this.geometry;
    context.save();
    context.fillStyle = WEIGHT_COLOUR;
    for (const [vertex, size] of this.weightDiscs()) {
      context.beginPath();
      context.arc(now[vertex].x, now[vertex].y, size, 0, 2 * Math.PI);
      context.fill();
    }
    context.restore();
  }

  /**
   * A vertex that was isolated keeps a ring while it is pulled in.
   * @param {CanvasRenderingContext2D} context @param {number[]} vertices @param {number} opacity
   */
  drawRings(context, vertices, opacity) {
    const { now, radius, stroke } = this.geometry;
    context.save();
    Object.assign(context, {
      strokeStyle: this.theme.alarm,
      lineWidth: stroke,
      globalAlpha: opacity,
    });
    for (const vertex of vertices) {
      context.beginPath();
      context.arc(now[vertex].x, now[vertex].y, 2 * radius + 3, 0, 2 * Math.PI);
      context.stroke();
    }
    context.restore();
  }

  /** @param {CanvasRenderingContext2D} context @param {{font: string, names: Name[], zoom: number}} naming */
  drawText(context, { font, names, zoom }) {
    const { scene, geometry, theme } = this;
    context.save();
    Object.assign(context, {
      font,
      textAlign: "center",
      textBaseline: "middle",
      lineJoin: "round",
    });
    Object.assign(context, { strokeStyle: theme.paper, lineWidth: (0.32 * theme.fontSize) / zoom });
    for (const { id, text, ...settled } of names) {
      const [now, place] = [geometry.now[id], geometry.places[id]];
      const [x, y] = [settled.x + now.x - place.x, settled.y + now.y - place.y];
      context.fillStyle = scene.parts.sizeAt(id) > 1 ? theme.ink : theme.alarm;
      context.strokeText(text, x, y);
      context.fillText(text, x, y);
    }
    Object.assign(context, {
      fillStyle: theme.alarm,
      font: `${geometry.stroke * 4 + 6}px sans-serif`,
    });
    for (const { x, y } of this.crosses()) context.fillText("×", x, y);
    context.restore();
  }
}
