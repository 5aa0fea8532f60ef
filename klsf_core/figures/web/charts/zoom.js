// Remembers each chart's zoom. Plotly would forget it whenever Streamlit rebuilds a view.

/** @typedef {Record<string, {range?: number[], autorange?: boolean}>} Axes */

/** @type {Map<string, Map<string, number[]>>} Ranges by axis, by the chart's revision. */
const zooms = new Map();

/** @param {string} revision @param {Axes} layout @param {object} changes */
export function noteZoom(revision, layout, changes) {
  const zoom = zooms.get(revision) ?? new Map();
  zooms.set(revision, zoom);
  for (const change of Object.keys(changes)) {
    const [axis, setting = ""] = change.split(".");
    const { range, autorange } = layout[axis] ?? {};
    if (setting === "autorange") zoom.delete(axis);
    else if (setting.startsWith("range") && range && !autorange) zoom.set(axis, [...range]);
  }
}

/** @param {string} revision */
export function forgetZoom(revision) {
  zooms.delete(revision);
}

/** @param {string} revision @param {Axes} layout */
export function applyZoom(revision, layout) {
  for (const [axis, range] of zooms.get(revision) ?? []) {
    Object.assign(layout[axis], { range: [...range], autorange: false });
  }
}
