// Draws a pyvis network: a label set's forest, its components, and a legend.
{
  const make = klsf.element;
  const DASHES = [false, [2.2, 2.2], [0.1, 1.9], [3, 2, 0.1, 2], [5, 2], [1, 1.8]]; // in line widths
  const MOST_IN_LEGEND = 60;
  const INK_SHARE = 0.12;
  const NAMED_UP_TO = 60;

  // A colour belongs to a label for good. Labels that share one in a set get different dashes.
  klsf.dashesOf = function (labels, chosen) {
    const seen = {};
    return new Map(
      chosen.map((tag) => {
        const colour = labels[tag][1];
        seen[colour] = (seen[colour] ?? -1) + 1;
        return [tag, DASHES[seen[colour] % DASHES.length]];
      }),
    );
  };

  klsf.swatch = (colour, dashes) =>
    make("svg", { viewBox: "0 0 26 8", class: "klsf-swatch" },
      make("path", { d: "M2 4H24", stroke: colour, "stroke-dasharray": dashes ? dashes.map((length) => length * 3.6).join(" ") : "none" }));

  function findForest(vertexCount, edges) {
    const parent = Array.from({ length: vertexCount }, (_, vertex) => vertex);
    const find = (vertex) => {
      while (parent[vertex] !== vertex) vertex = parent[vertex] = parent[parent[vertex]];
      return vertex;
    };
    const forest = new Set(
      edges.filter((edge) => {
        const [a, b] = [find(edge.from), find(edge.to)];
        parent[a] = b;
        return a !== b;
      }),
    );
    const roots = parent.map((_, vertex) => find(vertex));
    const sizes = roots.reduce((counts, root) => (counts[root]++, counts), roots.map(() => 0));
    return { forest, roots, sizes, largest: sizes.indexOf(Math.max(...sizes)) };
  }

  // Hands vis-network only what changed, which keeps a step quick on a large graph.
  function synchronise(dataSet, known, items) {
    const wanted = new Map(items.map((item) => [item.id, JSON.stringify(item)]));
    const changed = items.filter((item) => known.get(item.id) !== wanted.get(item.id));
    dataSet.remove([...known.keys()].filter((id) => !wanted.has(id)));
    dataSet.update(changed);
    return wanted;
  }

  klsf.GraphView = class {
    constructor(root, options, withLegend) {
      this.canvas = make("div", { class: "klsf-canvas" });
      this.legend = make("div", { class: "klsf-legend" });
      root.classList.add("klsf-graph");
      root.append(this.canvas, withLegend ? this.legend : "");
      Object.assign(this, { root, nodes: new vis.DataSet(), edges: new vis.DataSet() });
      Object.assign(this, { knownNodes: new Map(), knownEdges: new Map(), underlay: [], highlighted: null });
      this.network = new vis.Network(this.canvas, { nodes: this.nodes, edges: this.edges }, { ...options, autoResize: false });
      for (const items of [this.nodes, this.edges]) items.on("*", () => (this.isRedrawDue = true));
      this.network.on("beforeDrawing", (context) => this.drawUnderlay(context));
      this.network.on("afterDrawing", (context) => this.crossOutRemoved(context));
      this.network.on("doubleClick", () => this.fit());
      this.network.on("click", ({ edges }) => this.highlight(this.edges.get(edges)[0]?.tag ?? null));
      new ResizeObserver(() => this.graph && this.fit()).observe(this.canvas);
    }

    show(graph, chosen, added = [], removed = []) {
      Object.assign(this, { graph, chosen, added, removed });
      if (!chosen.includes(this.highlighted)) this.highlighted = null;
      this.draw();
    }

    highlight(tag) {
      this.highlighted = tag === this.highlighted || !this.chosen.includes(tag) ? null : tag;
      this.draw();
    }

    fit() {
      if (!this.canvas.clientWidth || !this.canvas.clientHeight) return;
      this.network.setSize(`${this.canvas.clientWidth}px`, `${this.canvas.clientHeight}px`);
      this.draw();
      this.network.moveTo({ position: { x: 0, y: 0 }, scale: 1 });
    }

    // Positions become pixels here, so that lines and names keep their size on any screen.
    measure() {
      const { nodes, toScale } = this.graph;
      const [width, height] = [this.canvas.clientWidth || 600, this.canvas.clientHeight || 400];
      this.area = width * height;
      const spacing = Math.sqrt(this.area / nodes.length);
      const named = nodes.length <= NAMED_UP_TO && spacing > 56;
      this.fontSize = named ? Math.min(Math.round(spacing / 5.2), 22) : 0;
      const margin = 14 + this.fontSize;
      const [spanX, spanY] = ["x", "y"].map((axis) => Math.max(1e-6, ...nodes.map((node) => node[axis])));
      const [fitX, fitY] = [(width - 2.6 * margin) / spanX, (height - 2 * margin) / spanY];
      const most = Math.min(fitX, fitY) * (toScale ? 1.2 : 1.7);
      const [scaleX, scaleY] = [Math.min(fitX, most), Math.min(fitY, most)];
      this.places = nodes.map(({ x, y }) => ({ x: (x - spanX / 2) * scaleX, y: (spanY / 2 - y) * scaleY - this.fontSize / 2 }));
      this.radius = Math.min(Math.max(spacing / 13, 1.8), 10);
      this.stroke = Math.min(Math.max(spacing / 14, 1.7), 8);
    }

    draw() {
      this.isRedrawDue = false;
      this.theme = klsf.theme(this.root);
      this.measure();
      const { graph } = this;
      const chosen = new Set(this.chosen);
      const parts = findForest(graph.nodes.length, graph.edges.filter((edge) => chosen.has(edge.tag)));
      const dashes = klsf.dashesOf(graph.labels, this.chosen);
      const { tint } = this.theme;
      this.underlay = [
        [graph.faint ? graph.edges : [], tint(graph.edges.length > 500 ? 0.07 : 0.17), 1],
        [[...parts.forest].filter((edge) => parts.roots[edge.from] !== parts.largest), tint(0.15), this.radius * 4.4 + 3],
        [graph.edges.filter((edge) => this.added.includes(edge.tag)), "rgba(255,205,0,.55)", this.stroke * 3.4],
      ];
      this.knownNodes = synchronise(this.nodes, this.knownNodes, graph.nodes.map((node) => this.styleNode(node, parts)));
      this.knownEdges = synchronise(this.edges, this.knownEdges, this.styleEdges(parts.forest, dashes));
      this.drawLegend(parts, dashes);
      // Changed data makes vis-network redraw by itself; a changed underlay does not.
      if (!this.isRedrawDue) this.network.redraw();
      this.root.dataset.components = graph.nodes.length - parts.forest.size;
      this.root.dataset.highlighted = this.highlighted ?? "";
    }

    styleNode({ id, label }, { roots, sizes, largest }) {
      const { ink, paper, alarm } = this.theme;
      const size = sizes[roots[id]];
      const isIsland = size > 1 && roots[id] !== largest;
      return {
        id,
        ...this.places[id],
        label: this.fontSize ? label.slice(0, 16) : "",
        title: `${label}: ${isIsland ? `in a component of ${size} vertices` : size > 1 ? "in the largest component" : "isolated"}`,
        shape: isIsland ? "square" : "dot",
        size: size > 1 ? this.radius : this.radius * 1.15 + 1.5,
        borderWidth: size > 1 ? 0 : Math.max(this.stroke * 0.6, 1.5),
        color: size > 1 ? { background: ink, border: ink } : { background: paper, border: alarm },
        font: { size: this.fontSize || 1, color: size > 1 ? ink : alarm, strokeWidth: 4, strokeColor: paper, vadjust: -4 },
      };
    }

    styleEdges(forest, dashes) {
      const { graph, stroke } = this;
      const bends = new Map();
      const length = ({ from, to }) => Math.hypot(this.places[from].x - this.places[to].x, this.places[from].y - this.places[to].y);
      // Where long edges would blot out the picture they fade, and the vertices carry it.
      const ink = [...forest].reduce((sum, edge) => sum + length(edge) * stroke, 0);
      const fade = Math.min(1, Math.ceil((10 * INK_SHARE * this.area) / (ink || 1)) / 10);
      // 0: in the forest; 1: chosen, but closes a cycle; 2: just removed; 3: unused.
      const rank = (edge) => (forest.has(edge) ? 0 : dashes.has(edge.tag) ? 1 : this.removed.includes(edge.tag) ? 2 : 3);
      const visible = graph.edges.map((edge, id) => ({ edge, id, kind: rank(edge) })).filter(({ kind }) => kind < 3);
      return visible.sort((a, b) => a.kind - b.kind).map(({ edge, id, kind }) => {
        const pair = `${edge.from} ${edge.to}`;
        const bend = bends.get(pair) ?? 0;
        bends.set(pair, bend + 1);
        const [name, colour] = graph.labels[edge.tag];
        const dimmed = this.highlighted !== null && this.highlighted !== edge.tag;
        const isFaded = length(edge) > 25 * stroke && this.highlighted !== edge.tag && !this.added.includes(edge.tag);
        const width = graph.whole ? stroke * 0.55 : kind === 0 ? stroke : stroke * 0.45;
        return {
          id,
          ...edge,
          title: name,
          width: this.highlighted === edge.tag ? width * 1.6 : width,
          color: { color: colour, opacity: dimmed ? 0.12 : (kind === 0 || graph.whole ? 1 : 0.6) * (isFaded ? fade : 1) },
          dashes: kind === 2 ? [3, 6] : dashes.get(edge.tag) && dashes.get(edge.tag).map((length) => length * Math.max(width, 2.5)),
          smooth: bend ? { enabled: true, type: bend % 2 ? "curvedCW" : "curvedCCW", roundness: Math.min(0.14 * Math.ceil(bend / 2), 0.6) } : false,
        };
      });
    }

    // Each layer is one path, so that overlapping edges don't darken it.
    drawUnderlay(context) {
      context.save();
      context.lineCap = "round";
      for (const [edges, strokeStyle, lineWidth] of this.underlay) {
        Object.assign(context, { strokeStyle, lineWidth });
        context.beginPath();
        for (const { from, to } of edges) {
          context.moveTo(this.places[from].x, this.places[from].y);
          context.lineTo(this.places[to].x, this.places[to].y);
        }
        context.stroke();
      }
      context.restore();
    }

    crossOutRemoved(context) {
      context.save();
      Object.assign(context, { fillStyle: this.theme?.alarm, font: `${this.stroke * 4 + 6}px sans-serif`, textAlign: "center", textBaseline: "middle" });
      for (const { from, to, tag } of this.graph?.edges ?? []) {
        if (!this.removed.includes(tag)) continue;
        const [a, b] = [this.places[from], this.places[to]];
        context.fillText("×", (a.x + b.x) / 2, (a.y + b.y) / 2);
      }
      context.restore();
    }

    drawLegend({ forest, sizes }, dashes) {
      const { graph } = this;
      const counts = {};
      for (const edge of graph.whole ? graph.edges : forest) counts[edge.tag] = (counts[edge.tag] ?? 0) + 1;
      const entries = this.chosen.slice(0, MOST_IN_LEGEND).map((tag) => {
        const [name, colour] = graph.labels[tag];
        const attributes = { "aria-pressed": tag === this.highlighted, title: `Highlight ${name}`, click: () => this.highlight(tag) };
        return make("button", attributes, klsf.swatch(colour, dashes.get(tag)),
          make("b", {}, graph.starred?.includes(tag) ? "★ " : "", name),
          make("small", {}, `(${counts[tag] ?? 0}${graph.whole || this.chosen.length > 8 ? "" : counts[tag] === 1 ? " edge" : " edges"})`));
      });
      const isolated = sizes.filter((size) => size === 1).length;
      const islands = sizes.filter((size) => size > 1).length - 1;
      const keys = [
        this.chosen.length > MOST_IN_LEGEND ? make("span", {}, `and ${this.chosen.length - MOST_IN_LEGEND} more`) : null,
        isolated ? make("span", {}, make("i", { class: "klsf-ring", style: `color:${this.theme.alarm}` }), `${isolated} isolated`) : null,
        islands > 0 ? make("span", {}, make("i", { class: "klsf-island" }), `${islands} smaller component${islands > 1 ? "s" : ""}`) : null,
      ];
      this.legend.replaceChildren(...entries, ...keys.filter(Boolean));
    }
  };

  klsf.forest = function (root, graph) {
    const key = graph.key + klsf.theme(root).ink;
    if (root.shownKey === key) return;
    root.shownKey = key;
    root.view ??= new klsf.GraphView(root, graph.options, true);
    root.view.show(graph, graph.chosen);
  };
}
