// Draws the map of difficulty. A click on a cell, or Enter, asks the page to load its graph.

/** @import { Theme } from "../common/dom.js" */
import { make, PAPER_THEME, renewChildren, themeOf, wrapped } from "../common/dom.js";
import { clamp } from "../common/points.js";
import { offerToSave } from "../common/save-image.js";

/**
 * @typedef {{kind: string, title: string, text?: string, strength?: number}} Cell
 * @typedef {object} DifficultyMap
 * @property {string} title Of a saved picture.
 * @property {{title: string, ticks: string[]}[]} axes Across, and then up.
 * @property {Cell[][]} rows From the bottom.
 * @property {[kind: string, text: string][]} key
 * @property {{place: number[], text: string}} form
 *
 * @typedef {HTMLElement & {map?: DifficultyMap, onPick: (picked: object) => void}} Root
 */

const SAVED_SIZE = { width: 960, height: 600 };
/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** @param {Pick<Cell, "kind" | "strength">} cell @param {Theme} theme */
function fillOf({ kind, strength = 0.6 }, theme) {
  if (kind === "win") return `rgba(232,89,12,${0.2 + (theme.isDark ? 0.6 : 0.65) * strength})`;
  if (kind === "floor") return "rgba(11,138,96,.2)";
  if (kind === "apart") return "rgba(47,111,237,.17)";
  return theme.tint(kind === "tie" ? 0.1 : 0.03);
}

/** @param {number} x @param {number} y @param {number} width @param {number} height */
const box = (x, y, width, height) => `M${x} ${y}h${width}v${height}h${-width}z`;

/** @param {string} words @param {number} x @param {number} y @param {Record<string, string | number>} more */
const text = (words, x, y, more = {}) =>
  make("text", { x, y, "text-anchor": "middle", "dominant-baseline": "central", ...more }, words);

/** @param {number} x @param {number} y @param {number} size @param {Theme} theme */
const formMark = (x, y, size, theme) =>
  make("path", {
    d: box(x - size, y - size, 2 * size, 2 * size),
    fill: "none",
    stroke: theme.ink,
    "stroke-width": 2.5,
    "stroke-linejoin": "round",
  });

/** Returns the key's entries in as many lines as they need, and its height. @param {DifficultyMap} map @param {number} width @param {number} em @param {Theme} theme */
function drawnKey({ key, form }, width, em, theme) {
  let [x, y] = [0, 0.7 * em];
  const entries = [...key, ["form", form.text]].map(([kind, words]) => {
    const room = (2.3 + 0.45 * words.length) * em;
    if (x && x + room > width) [x, y] = [0, y + 1.3 * em];
    const swatch =
      kind === "form"
        ? formMark(x + 0.5 * em, y, 0.38 * em, theme)
        : make("path", { d: box(x, y - 0.5 * em, em, em), fill: fillOf({ kind }, theme) });
    const name = text(words, x + 1.3 * em, y, { "text-anchor": "start" });
    x += room;
    return make("g", {}, swatch, name);
  });
  return { entries, height: y + em };
}

/** @param {DifficultyMap} map @param {{width: number, height: number}} size @param {Theme} theme */
function parts(map, { width, height }, theme) {
  const em = Math.min(theme.fontSize, width / 28);
  const [across, up] = map.axes;
  const key = drawnKey(map, width, em, theme);
  const left = (2 + 0.55 * Math.max(...up.ticks.map((tick) => tick.length))) * em;
  const bottom = height - 2.8 * em;
  const [wide, tall] = [
    (width - left - 2) / across.ticks.length,
    (bottom - key.height) / up.ticks.length,
  ];
  const xOf = (/** @type {number} */ column) => left + (column + 0.5) * wide;
  const yOf = (/** @type {number} */ row) => bottom - (row + 0.5) * tall;
  const cells = map.rows.flatMap((inRow, row) =>
    inRow.map((cell, column) =>
      make(
        "g",
        {
          role: "button",
          "aria-label": cell.title,
          "data-cell": `${column} ${row}`,
          "data-kind": cell.kind,
          tabindex: -1,
        },
        make("title", {}, cell.title),
        make("path", {
          d: box(xOf(column) - wide / 2 + 1, yOf(row) - tall / 2 + 1, wide - 2, tall - 2),
          fill: fillOf(cell, theme),
        }),
        cell.text ? text(cell.text, xOf(column), yOf(row), { "font-weight": 600 }) : null,
      ),
    ),
  );
  const [column, row] = map.form.place;
  const reach = Math.min(wide, tall, 2.9 * em) / 2 - 3;
  const markX = clamp(xOf(column), left + reach, width - 2 - reach);
  const markY = clamp(yOf(row), key.height + reach, bottom - reach);
  const middle = (bottom + key.height) / 2;
  const frame = make(
    "g",
    { "pointer-events": "none" },
    key.entries,
    across.ticks.map((tick, at) => text(tick, xOf(at), bottom + 0.8 * em)),
    up.ticks.map((tick, at) => text(tick, left - 0.4 * em, yOf(at), { "text-anchor": "end" })),
    text(across.title, (left + width) / 2, bottom + 2.1 * em),
    text(up.title, 0.6 * em, middle, { transform: `rotate(-90 ${0.6 * em} ${middle})` }),
    formMark(markX, markY, reach, theme),
  );
  return { children: [...cells, frame], look: { fill: theme.ink, "font-size": em } };
}

/** Returns the map as a picture to save, with its title. @param {DifficultyMap} map */
function imageOf(map) {
  const { fontFamily, paper } = PAPER_THEME;
  const lines = wrapped(map.title, SAVED_SIZE.width, `16px ${fontFamily}`);
  const top = 24 + 20 * lines.length;
  const [width, height] = [SAVED_SIZE.width + 32, SAVED_SIZE.height + top + 12];
  const { children, look } = parts(map, SAVED_SIZE, PAPER_THEME);
  return make(
    "svg",
    { width, height, "font-family": fontFamily, ...look },
    make("path", { d: box(0, 0, width, height), fill: paper }),
    lines.map((line, at) => text(line, 16, 22 + 20 * at, { "text-anchor": "start" })),
    make("g", { transform: `translate(16 ${top})` }, children),
  );
}

/** @param {EventTarget | null} target */
const placeOf = (target) =>
  (target instanceof Element ? target.closest("[data-cell]") : null)
    ?.getAttribute("data-cell")
    ?.split(" ")
    .map(Number);

/** @param {Root} root @param {number[]} place */
function focusCell(root, place) {
  const cell = root.querySelector(`[data-cell="${place.join(" ")}"]`);
  if (cell instanceof SVGElement) cell.focus();
}

/** The map is one stop for the Tab key, and the arrow keys move inside it. @param {Root} root */
function start(root) {
  const name = "Map of difficulty. Move with the arrow keys, and press Enter to load a graph.";
  const svg = make("svg", {
    class: "klsf-difficulty",
    role: "group",
    "aria-label": name,
    tabindex: 0,
  });
  root.append(svg);
  root.classList.add("klsf-difficulty-view");
  svg.addEventListener("click", ({ target }) => {
    const place = placeOf(target);
    if (place) root.onPick({ place });
  });
  svg.addEventListener("keydown", (event) => {
    const [place, move] = [placeOf(event.target), ARROWS[event.key]];
    if (!move && !(place && ["Enter", " "].includes(event.key))) return;
    event.preventDefault();
    if (!place) focusCell(root, [0, 0]);
    else if (move) focusCell(root, [place[0] + move[0], place[1] + move[1]]);
    else root.onPick({ place });
  });
  offerToSave(root, "map", () => imageOf(/** @type {DifficultyMap} */ (root.map)));
  new ResizeObserver(() => root.map && draw(root, root.map)).observe(root);
  return svg;
}

/** @param {Root} root @param {DifficultyMap} map */
export function draw(root, map) {
  root.map = map;
  const svg = root.querySelector(".klsf-difficulty") ?? start(root);
  const size = { width: root.clientWidth, height: root.clientHeight };
  if (!size.width) return;
  const focused = placeOf(document.activeElement);
  const { children, look } = parts(map, size, themeOf(root));
  for (const [name, value] of Object.entries({ ...size, ...look }))
    svg.setAttribute(name, String(value));
  renewChildren(svg, children);
  if (focused) focusCell(root, focused);
}
