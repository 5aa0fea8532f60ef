// How each label looks, and the legend and key under a graph.

/** @import { Theme } from "../common/dom.js" */
/** @import { Picture } from "./picture.js" */
/** @import { Scene } from "./scene.js" */
import { comparedKey } from "./compared.js";
import { make } from "../common/dom.js";
import { CLOSES_CYCLE } from "./scene.js";

/** @typedef {{name: string, colour: string, dashes: number[]}} Look */

const MOST_IN_LEGEND = 60;

/** @param {number} width @param {Theme} theme */
export const isNarrow = (width, theme) => width < 32 * theme.fontSize;

/** @param {Scene} scene @param {Theme} theme @returns {Record<number, Look>} */
export function labelLooks({ graph, styles }, theme) {
  const looks = Object.entries(styles).map(([tag, [colour, dashes]]) => [
    tag,
    {
      name: graph.names[Number(tag)],
      colour: (typeof colour === "number" ? graph.colours[colour] : colour)[Number(theme.isDark)],
      dashes: graph.dashes[dashes],
    },
  ]);
  return Object.fromEntries(looks);
}

/** @param {Look} look */
export function swatch({ colour, dashes }) {
  const pattern = dashes.map((length) => length * 3.6).join(" ") || "none";
  const line = make("path", { d: "M2 4H24", stroke: colour, "stroke-dasharray": pattern });
  return make("svg", { viewBox: "0 0 26 8", class: "klsf-swatch" }, line);
}

/**
 * @param {Scene} scene
 * @param {Record<number, Look>} looks
 * @param {{isCramped: boolean, highlighted: number | null, highlight: (tag: number) => void}} view
 */
export function legend({ graph, chosen, parts }, looks, { isCramped, highlighted, highlight }) {
  const byLabel = Map.groupBy(graph.whole ? graph.edges : parts.forest, ({ tag }) => tag);
  const isTerse = chosen.length > 8 || isCramped;
  const entries = chosen.slice(0, MOST_IN_LEGEND).map((tag) => {
    const [look, count] = [looks[tag], byLabel.get(tag)?.length ?? 0];
    const edges = count === 1 ? "1 edge" : `${count} edges`;
    const attributes = {
      "aria-pressed": tag === highlighted,
      title: `Highlight ${look.name}, ${edges}`,
      click: () => highlight(tag),
    };
    return make(
      "button",
      attributes,
      swatch(look),
      make("b", {}, look.name),
      graph.whole ? null : make("small", {}, `(${isTerse ? count : edges})`),
    );
  });
  const hidden = chosen.length - entries.length;
  const all = hidden ? [...entries, make("span", {}, `and ${hidden} more`)] : entries;
  if (!graph.compared) return all;
  const ownCount = chosen.length - graph.compared.shared.length;
  /** @param {string} title @param {HTMLElement[]} members */
  const group = (title, members) => (members.length ? [make("strong", {}, title), ...members] : []);
  return [
    ...group("Only here (thick):", all.slice(0, ownCount)),
    ...group("In both (thin):", all.slice(ownCount)),
  ];
}

/** @param {Picture} picture @param {boolean} isLegendScrolling */
export function key({ scene, cut, geometry, theme }, isLegendScrolling) {
  const { graph, added, removed, drawn, parts } = scene;
  const isCramped = isNarrow(geometry.width, theme);
  const isTerse = isCramped || isLegendScrolling || added.length + removed.length;
  const heaviest = Math.max(...scene.weights.map(([, extra]) => extra));
  const isolated = parts.sizes.filter((size) => size === 1).length;
  const islands = Math.max(parts.sizes.filter((size) => size > 1).length - 1, 0);
  /** @type {[isShown: number | boolean, mark: string, text: string][]} */
  const entries = [
    [isolated, "ring", `${isolated} isolated`],
    [islands, "island", islands > 1 ? `${islands} smaller components` : "1 smaller component"],
    [!graph.whole && drawn.some(({ role }) => role === CLOSES_CYCLE), "hollow", "closes a cycle"],
    [scene.offered.length, "thin", "not chosen"],
    [scene.weights.length, "weight", `extra weight, up to ${heaviest}`],
    [added.length, "added", "added"],
    [removed.length, "removed", "removed"],
    [cut.size, "stub", isTerse ? "cut short" : "long edges cut short: click a label to see them"],
    [isLegendScrolling && !isCramped && !graph.compared, "more", "scroll for more labels"],
  ];
  const shown = entries
    .filter(([isShown]) => isShown)
    .map(([, mark, text]) => make("span", {}, make("i", { class: `klsf-${mark}` }), text));
  return [...comparedKey(graph), ...shown];
}
