// Draws a pyvis network: a label set's forest, its components, and a legend.
{
  const make = klsf.element;
  const [IN_FOREST, CLOSES_CYCLE, REMOVED] = [0, 1, 2];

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
      this.key = make("div", { class: "klsf-key" });
      this.legend = withLegend ? make("div", { class: "klsf-legend" }) : null;
      root.view = this;
      root.classList.add("klsf-graph");
      root.append(this.canvas, this.key, this.legend ?? "");
      Object.assign(this, { root, nodes: new vis.DataSet(), edges: new vis.DataSet() });
      Object.assign(this, { knownNodes: new Map(), knownEdges: new Map(), highlighted: null });
      this.network = new vis.Network(this.canvas, { nodes: this.nodes, edges: this.edges }, { ...options, autoResize: false });
      for (const items of [this.nodes, this.edges]) items.on("*", () => (this.isRedrawDue = true));
      this.network.on("beforeDrawing", (context) => this.underlay && this.drawUnderlay(context));
      this.network.on("afterDrawing", (context) => this.underlay && this.drawText(context));
      this.network.on("doubleClick", () => this.fit());
      this.network.on("click", ({ edges }) => this.highlight(this.edges.get(edges)[0]?.tag ?? null));
      new ResizeObserver(() => this.graph && this.fit()).observe(this.canvas);
    }

    // `onShow` are all the labels that the viewer can see, on the graph or beside it.
    show(graph, chosen, added = [], removed = [], onShow = chosen) {
      if (graph !== this.graph) this.geometry = null;
      if (graph.nodes.length !== this.graph?.nodes.length && this.legend) this.legend.style.minHeight = "";
      Object.assign(this, { graph, chosen, added, removed, onShow: [...onShow, ...chosen, ...removed] });
      if (!chosen.includes(this.highlighted)) this.highlighted = null;
      this.draw();
    }

    highlight(tag) {
      this.highlighted = tag === this.highlighted || !this.chosen.includes(tag) ? null : tag;
      this.draw();
    }

    fit() {
      const { clientWidth: width, clientHeight: height } = this.canvas;
      if (!width || !height) return;
      this.network.setSize(`${width}px`, `${height}px`);
      if (width !== this.geometry.width || height !== this.geometry.height) {
        this.geometry = null;
        this.draw();
      }
      this.network.moveTo({ position: { x: 0, y: 0 }, scale: 1 });
    }

    draw() {
      const { graph } = this;
      this.isRedrawDue = false;
      this.theme = klsf.theme(this.root);
      this.looks = klsf.labelLooks(graph.labels, this.onShow, this.theme);
      const chosen = new Set(this.chosen);
      this.parts = klsf.components(graph.nodes.length, graph.edges.filter((edge) => chosen.has(edge.tag)));
      // The legend comes first, because the picture gets the room that it leaves.
      if (this.legend) this.drawLegend();
      this.geometry ??= new klsf.Geometry(graph, this.canvas.clientWidth || 600, this.canvas.clientHeight || 400, this.theme.fontSize);
      const roleOf = (edge) => (this.parts.forest.has(edge) ? IN_FOREST : chosen.has(edge.tag) ? CLOSES_CYCLE : REMOVED);
      this.drawn = graph.edges
        .flatMap((edge, id) => (chosen.has(edge.tag) || this.removed.includes(edge.tag) ? [{ edge, id, role: roleOf(edge) }] : []))
        .sort((a, b) => a.role - b.role);
      const tooLong = this.geometry.edgesToCut(this.drawn.map(({ edge }) => edge), this.parts.isIsland);
      this.cut = new Set(tooLong.filter((edge) => edge.tag !== this.highlighted));
      this.hasCycles = !graph.whole && this.drawn.some(({ role }) => role === CLOSES_CYCLE);

      this.underlay = this.underlayLayers();
      this.knownNodes = synchronise(this.nodes, this.knownNodes, graph.nodes.map((node) => this.styleNode(node)));
      this.knownEdges = synchronise(this.edges, this.knownEdges, this.styleEdges());
      this.key.replaceChildren(...klsf.key(this));
      // Changed data makes vis-network redraw by itself; a changed underlay does not.
      if (!this.isRedrawDue) this.network.redraw();
      this.root.dataset.components = graph.nodes.length - this.parts.forest.size;
      this.root.dataset.highlighted = this.highlighted ?? "";
    }

    drawLegend() {
      const { legend } = this;
      legend.replaceChildren(...klsf.legend(this, this.graph.whole ? this.graph.edges : this.parts.forest));
      // It never shrinks again, since each change of its height would move the vertices.
      legend.style.minHeight = `${legend.offsetHeight}px`;
      this.isLegendScrolling = legend.scrollHeight > legend.clientHeight + 4;
    }

    styleNode({ id, label }) {
      const { ink, paper, alarm } = this.theme;
      const { places, radius, stroke } = this.geometry;
      const [size, isIsland] = [this.parts.sizeAt(id), this.parts.isIsland(id)];
      return {
        id,
        ...places[id],
        title: `${label}: ${isIsland ? "in a smaller component" : size > 1 ? "in the largest component" : "isolated"}`,
        shape: isIsland ? "square" : "dot",
        size: size > 1 ? radius : radius * 1.15 + 1.5,
        borderWidth: size > 1 ? 0 : Math.max(stroke * 0.6, 1.5),
        color: size > 1 ? { background: ink, border: ink } : { background: paper, border: alarm },
      };
    }

    pen(tag, role) {
      const isFull = role === IN_FOREST || this.graph.whole;
      const share = this.graph.whole ? 0.55 : isFull ? 1 : 0.45;
      const isDimmed = this.highlighted !== null && this.highlighted !== tag;
      return {
        width: this.geometry.stroke * share * (this.highlighted === tag ? 1.5 : 1),
        opacity: isDimmed ? 0.12 : isFull ? 1 : 0.6,
      };
    }

    styleEdges() {
      const bends = new Map();
      return this.drawn.filter(({ edge }) => !this.cut.has(edge)).map(({ edge, id, role }) => {
        const pair = `${edge.from} ${edge.to}`;
        const bend = bends.get(pair) ?? 0;
        bends.set(pair, bend + 1);
        const { name, colour, dashes } = this.looks.get(edge.tag);
        const { width, opacity } = this.pen(edge.tag, role);
        return {
          id,
          ...edge,
          title: name,
          width,
          color: { color: colour, opacity },
          dashes: role === REMOVED ? [3, 6] : dashes && dashes.map((length) => length * Math.max(width, 2.5)),
          smooth: bend ? { enabled: true, type: bend % 2 ? "curvedCW" : "curvedCCW", roundness: Math.min(0.14 * Math.ceil(bend / 2), 0.6) } : false,
        };
      });
    }

    // What vis-network can't draw: faint edges, islands, the glow on added edges, and stubs.
    underlayLayers() {
      const { graph, theme, geometry } = this;
      const edgesWhere = (test) => this.drawn.filter(test).map(({ edge }) => edge);
      const added = edgesWhere(({ edge }) => this.added.includes(edge.tag));
      const stubs = Map.groupBy(this.drawn.filter(({ edge }) => this.cut.has(edge)), ({ edge, role }) => `${edge.tag} ${role}`);
      return [
        { edges: graph.faint ? graph.edges : [], colour: theme.tint(graph.edges.length > 500 ? 0.07 : 0.17), width: 1 },
        { edges: edgesWhere(({ edge, role }) => role === IN_FOREST && this.parts.isIsland(edge.from)), colour: theme.tint(0.15), width: geometry.radius * 4.4 + 3 },
        { edges: added, colour: theme.glow, width: geometry.stroke * 3.4 },
        { edges: added, colour: theme.paper, width: geometry.stroke * 1.8 },
        ...[...stubs.values()].map((group) => {
          const [{ edge: { tag }, role }] = group;
          return { edges: group.map(({ edge }) => edge), colour: this.looks.get(tag).colour, ...this.pen(tag, role) };
        }),
      ];
    }

    // Each layer is one path, so that overlapping edges don't darken it.
    drawUnderlay(context) {
      context.save();
      for (const { edges, colour, width, opacity = 1 } of this.underlay) {
        Object.assign(context, { strokeStyle: colour, lineWidth: width, globalAlpha: opacity, lineCap: "round" });
        context.beginPath();
        for (const [a, b] of edges.flatMap((edge) => this.geometry.segments(edge, this.cut.has(edge)))) {
          context.moveTo(a.x, a.y);
          context.lineTo(b.x, b.y);
        }
        context.stroke();
      }
      context.restore();
    }

    drawText(context) {
      const { geometry, theme } = this;
      const zoom = this.network.getScale();
      context.save();
      if (this.naming?.geometry !== geometry || this.naming.zoom !== zoom) {
        this.naming = { geometry, zoom, ...klsf.placeNames(context, this.graph.nodes, geometry, zoom, theme) };
      }
      Object.assign(context, { font: this.naming.font, textAlign: "center", textBaseline: "middle" });
      Object.assign(context, { strokeStyle: theme.paper, lineWidth: (0.32 * theme.fontSize) / zoom, lineJoin: "round" });
      for (const { id, text, x, y } of this.naming.names) {
        context.fillStyle = this.parts.sizeAt(id) > 1 ? theme.ink : theme.alarm;
        context.strokeText(text, x, y);
        context.fillText(text, x, y);
      }
      Object.assign(context, { fillStyle: theme.alarm, font: `${geometry.stroke * 4 + 6}px sans-serif` });
      for (const { edge } of this.drawn.filter(({ role }) => role === REMOVED)) {
        const isCut = this.cut.has(edge);
        for (const [a, b] of geometry.segments(edge, isCut)) {
          context.fillText("×", isCut ? b.x : (a.x + b.x) / 2, isCut ? b.y : (a.y + b.y) / 2);
        }
      }
      context.restore();
    }
  };

  klsf.forest = function (root, graph) {
    const key = graph.key + klsf.theme(root).ink;
    if (root.shownKey === key) return;
    root.shownKey = key;
    (root.view ?? new klsf.GraphView(root, graph.options, true)).show(graph, graph.chosen);
  };
}
