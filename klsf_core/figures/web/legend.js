// How each label looks, and the legend and key under a graph.
{
  const make = klsf.element;
  const DASHES = [false, [2.2, 2.2], [0.1, 1.9], [3, 2, 0.1, 2], [5, 2], [1, 1.8]]; // in line widths
  const MOST_IN_LEGEND = 60;

  const isNarrow = (width, theme) => width < 32 * theme.fontSize;

  // A colour belongs to a label for good. Labels on show that share one get different dashes.
  klsf.labelLooks = function (labels, onShow, theme) {
    const sharing = {};
    return new Map(
      [...new Set(onShow)].sort((a, b) => a - b).map((tag) => {
        const [name, light, dark] = labels[tag];
        sharing[light] = (sharing[light] ?? -1) + 1;
        return [tag, { name, colour: theme.isDark ? dark : light, dashes: DASHES[sharing[light] % DASHES.length] }];
      }),
    );
  };

  klsf.swatch = ({ colour, dashes }) =>
    make("svg", { viewBox: "0 0 26 8", class: "klsf-swatch" },
      make("path", { d: "M2 4H24", stroke: colour, "stroke-dasharray": dashes ? dashes.map((length) => length * 3.6).join(" ") : "none" }));

  klsf.legend = function (view, countedEdges) {
    const { graph, chosen, looks } = view;
    const counts = {};
    for (const { tag } of countedEdges) counts[tag] = (counts[tag] ?? 0) + 1;
    const isTerse = chosen.length > 8 || isNarrow(view.root.clientWidth, view.theme);
    const entries = chosen.slice(0, MOST_IN_LEGEND).map((tag) => {
      const [look, count] = [looks.get(tag), counts[tag] ?? 0];
      const edges = `${count} edge${count === 1 ? "" : "s"}`;
      const attributes = { "aria-pressed": tag === view.highlighted, title: `Highlight ${look.name}, ${edges}`, click: () => view.highlight(tag) };
      return make("button", attributes, klsf.swatch(look),
        make("b", {}, graph.starred?.includes(tag) ? "★ " : "", look.name),
        graph.whole ? null : make("small", {}, `(${isTerse ? count : edges})`));
    });
    const hidden = chosen.length - entries.length;
    return hidden ? [...entries, make("span", {}, `and ${hidden} more`)] : entries;
  };

  klsf.key = function ({ added, removed, cut, hasCycles, isLegendScrolling, geometry, theme, parts: { sizes } }) {
    const isCramped = isNarrow(geometry.width, theme);
    const isolated = sizes.filter((size) => size === 1).length;
    const islands = Math.max(sizes.filter((size) => size > 1).length - 1, 0);
    return [
      [isolated, "ring", `${isolated} isolated`],
      [islands, "island", `${islands} smaller component${islands > 1 ? "s" : ""}`],
      [hasCycles, "thin", "closes a cycle"],
      [added.length, "added", "added"],
      [removed.length, "removed", "removed"],
      [cut.size, "stub", isCramped || isLegendScrolling || added.length + removed.length ? "cut short" : "long edges cut short: click a label"],
      [isLegendScrolling && !isCramped, "more", "scroll for more labels"],
    ].filter(([count]) => count).map(([, mark, text]) => make("span", {}, make("i", { class: `klsf-${mark}` }), text));
  };
}
