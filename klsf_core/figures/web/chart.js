// Streamlit may mount a view afresh, which loses the zoom that Plotly keeps, so we keep it too.
klsf.zooms = new Map();

klsf.zoomOf = function ({ uirevision, yaxis }) {
  const key = `${uirevision} ${yaxis.title.text}`;
  // "kept" is shared by charts of any data.
  if (uirevision !== "kept" && !klsf.zooms.has(key)) klsf.zooms.set(key, {});
  return klsf.zooms.get(key) ?? {};
};

klsf.noteZoom = function (layout, changes) {
  const zoom = klsf.zoomOf(layout);
  for (const change of Object.keys(changes)) {
    const [axis, setting = ""] = change.split(".");
    if (setting === "autorange") delete zoom[axis];
    else if (setting.startsWith("range") && !layout[axis].autorange) zoom[axis] = [...layout[axis].range];
  }
};

// Plotly.react updates in place, so no frame is blank.
klsf.chart = function (root, figure) {
  const theme = klsf.theme(root);
  const axis = { gridcolor: theme.tint(0.11), linecolor: theme.tint(0.4) };
  const template = {
    data: { heatmap: [{ textfont: { color: theme.ink } }] },
    layout: {
      font: { color: theme.ink, size: 0.94 * theme.fontSize, family: theme.fontFamily },
      paper_bgcolor: theme.paper,
      plot_bgcolor: theme.paper,
      xaxis: axis,
      yaxis: axis,
      modebar: { bgcolor: theme.paper, color: theme.tint(0.5), activecolor: theme.ink },
    },
  };
  const save = (format, icon) => ({
    name: format,
    title: `Save as ${format.toUpperCase()}`,
    icon,
    click: (plot) => Plotly.downloadImage(plot, { format, filename: "klsf", scale: 2 }),
  });
  const config = (root.chartConfig ??= {
    displaylogo: false,
    showTips: false,
    modeBarButtons: [
      ["zoom2d", "pan2d", "autoScale2d", save("png", Plotly.Icons.camera), save("svg", Plotly.Icons.disk)],
    ],
  });
  const onDark = (colour) => figure.layout.meta.onDark[colour] ?? colour;
  const enlarged = (pixels) => (pixels * theme.fontSize) / 16;
  // Colours follow the theme, and lines, markers and the right margin grow with the text.
  const themed = (key, value) => {
    const change = theme.isDark && key.endsWith("color") ? onDark : ["width", "size", "r"].includes(key) ? enlarged : null;
    return change ? (value.map?.(change) ?? change(value)) : value;
  };
  const draw = () => {
    const { data, layout } = JSON.parse(root.figure);
    const size = { width: root.clientWidth, height: root.clientHeight };
    if (!size.width) return;
    const isMounting = !root.layout;
    for (const [axis, range] of Object.entries(klsf.zoomOf(layout))) Object.assign(layout[axis], { range: [...range], autorange: false });
    Plotly.react(root, data, { ...layout, ...size, template: root.template }, config);
    if (isMounting) root.on("plotly_relayout", (changes) => klsf.noteZoom(root.layout, changes));
  };
  const isResized = () => root.layout?.width !== root.clientWidth || root.layout?.height !== root.clientHeight;
  const shown = root.figure + root.template?.layout.font.color;
  Object.assign(root, { figure: JSON.stringify(figure, themed), template });
  const isNew = root.isOutdated || shown !== root.figure + theme.ink;
  // Redrawing in the middle of a drag would undo it.
  root.isOutdated = isNew && root._dragging;
  if (isNew && !root._dragging) draw();
  if (!root.observer) (root.observer = new ResizeObserver(() => isResized() && draw())).observe(root);
};
