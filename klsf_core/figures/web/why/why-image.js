// Draws Why's bars, or its search maps, as one SVG picture with a title and a legend.

/** @import { Why, WhyPanel, WorkBar } from "../data" */
import { make, PAPER_THEME, wrapped } from "../common/dom.js";
import { text } from "../graph/forest-image.js";
import { MAP_KEY, searchMap, star } from "./search-map.js";
import { OUTCOMES, outcomesAt, percent, sum } from "../plots/tries-bar.js";

/** @typedef {{marks: SVGElement[], bottom: number}} Block */

const { ink, paper, fontFamily, fontSize: EM } = PAPER_THEME;
const WIDTH = 1100;
const LINE_HEIGHT = 1.4 * EM;
const MAP_HEIGHT = 300;
const PAINTS = [
  ...["fill", "stroke", "stroke-width", "stroke-dasharray", "stroke-linejoin", "stroke-opacity"],
  ...["opacity", "font-size", "font-weight", "text-anchor", "dominant-baseline"],
];

/** @param {number} x @param {number} y @param {number} width @param {number} height @param {string} style */
const box = (x, y, width, height, style) =>
  make("path", { d: `M${x} ${y}h${width}v${height}h${-width}Z`, style });

/**
 * @param {string} words @param {number} x @param {number} top @param {number} width
 * @returns {Block}
 */
function paragraph(words, x, top, width, weight = "normal", size = EM) {
  const lines = wrapped(words, width, `${weight} ${size}px ${fontFamily}`);
  const font = { x, "font-weight": weight, "font-size": size };
  return {
    marks: lines.map((line, row) => text(line, { ...font, y: top + EM + row * LINE_HEIGHT })),
    bottom: top + lines.length * LINE_HEIGHT,
  };
}

/**
 * A saved picture has no style sheet. So it is shown for a moment on white paper, and each of its
 * marks keeps the look that it has there.
 * @param {string} title @param {string} lead @param {(top: number) => Block} drawBody
 */
function picture(title, lead, drawBody) {
  const heading = paragraph(title, EM, 0.6 * EM, WIDTH - 2 * EM, "bold", 1.15 * EM);
  const opening = paragraph(lead, EM, heading.bottom + 0.2 * EM, WIDTH - 2 * EM);
  const body = drawBody(opening.bottom + EM);
  const height = Math.ceil(body.bottom + EM);
  const font = { "font-family": fontFamily, "font-size": EM, fill: ink };
  const image = make(
    "svg",
    { width: WIDTH, height, viewBox: `0 0 ${WIDTH} ${height}`, ...font },
    box(0, 0, WIDTH, height, `fill:${paper}`),
    heading.marks,
    opening.marks,
    body.marks,
  );
  const style = `position:fixed;height:0;color-scheme:light;color:${ink}`;
  const sheet = make("div", { class: "klsf-view", style }, image);
  document.body.append(sheet);
  const looks = [...image.querySelectorAll("*")].map((mark) => {
    const look = getComputedStyle(mark);
    return { mark, paints: PAINTS.map((name) => [name, look.getPropertyValue(name)]) };
  });
  sheet.remove();
  for (const { mark, paints } of looks) {
    mark.removeAttribute("style");
    for (const [name, value] of paints) mark.setAttribute(name, value);
  }
  return image;
}

/** @param {Why} why */
export function workImage({ title, verdict, reason, work }) {
  const [lefts, barWidth] = [[270, 590, 900], 200];
  return picture(`${title}: what each contestant paid`, `${verdict} ${reason}`, (top) => {
    const marks = work.titles.map((words, column) =>
      text(["", "× ", "= "][column] + words, { x: lefts[column], y: top + EM }),
    );
    let bottom = top + 2 * EM;
    for (const { name, colour, tries, cost, total } of work.rows) {
      const y = bottom;
      /** @param {WorkBar} bar @param {number} column */
      const drawBar = ([share, words], column) => {
        const length = share === null ? 0 : Math.max(share * barWidth, 2);
        const x = lefts[column] + (length && length + 0.4 * EM);
        return [
          box(lefts[column], y, length, 1.4 * EM, `fill:${colour}`),
          text(words, { x, y: y + EM }),
        ];
      };
      const named = paragraph(name, EM, y, lefts[0] - 2 * EM, "bold");
      marks.push(...named.marks, ...[tries, cost].flatMap(drawBar));
      marks.push(text(total, { x: lefts[2] + EM, y: y + EM, "font-weight": "bold" }));
      bottom = named.bottom + EM;
    }
    const words = ["A try is one iteration. Shorter bars are better.", ...work.notes].join(" ");
    const legend = paragraph(words, EM, bottom, WIDTH - 2 * EM);
    return { marks: [...marks, ...legend.marks], bottom: legend.bottom };
  });
}

/** @param {number[]} counts @param {number} left @param {number} top @param {number} width */
function outcomeBar(counts, left, top, width) {
  let x = left;
  return counts.flatMap((count, outcome) => {
    if (!count) return [];
    const share = count / sum(counts);
    const [kind, length] = [`klsf-${OUTCOMES[outcome][0]}`, share * width];
    const middle = { x: x + length / 2, y: top + 1.05 * EM, "text-anchor": "middle" };
    const part = box(x, top, length, 1.4 * EM, "fill:var(--shade)");
    const words =
      length > 3 * EM ? text(percent(share), { ...middle, fill: "currentColor" }) : null;
    x += length;
    return [make("g", { class: kind }, part, words)];
  });
}

/**
 * @param {Why} why @param {WhyPanel} panel @param {number} moment
 * @param {number} x @param {number} top @param {number} mapTop @param {number} width
 * @returns {Block}
 */
function panelMarks(why, panel, moment, x, top, mapTop, width) {
  const map = searchMap(why, panel, moment, { width, height: MAP_HEIGHT, em: EM }, null);
  const barTop = mapTop + MAP_HEIGHT;
  const isEnd = moment === why.moments.length - 1;
  const words = `${isEnd ? panel.sentence : ""} ${panel.caveat}`;
  const below = paragraph(words, x, barTop + 1.8 * EM, width);
  const marks = [
    box(x, top, width, 0.25 * EM, `fill:${panel.colour}`),
    ...paragraph(panel.name, x, top + 0.4 * EM, width, "bold").marks,
    text(panel.product, { x, y: mapTop - 0.5 * EM }),
    make("g", { transform: `translate(${x} ${mapTop})`, style: `--own:${panel.colour}` }, map),
    ...outcomeBar(outcomesAt(panel, moment), x, barTop, width),
    ...below.marks,
  ];
  return { marks, bottom: below.bottom };
}

/** @param {number} top @returns {Block} */
function mapLegend(top) {
  /** @type {Record<string, SVGElement>} */
  const samples = {
    route: make("path", { d: "M-8 0H8", stroke: ink }),
    landing: make("circle", { r: 7, class: "klsf-landing" }),
    seeds: make("circle", { r: 7 }),
    trap: make("circle", { r: 7, class: "klsf-trap" }),
    best: make("path", { d: star(0, 0, 6), fill: "#ffd23c", stroke: ink }),
  };
  const shades = OUTCOMES.map(([kind, words]) => ({
    sample: make("g", { class: `klsf-${kind}` }, box(-7, -7, 14, 14, "fill:var(--shade)")),
    words,
  }));
  const rows = [MAP_KEY.map(([kind, words]) => ({ sample: samples[kind], words })), shades];
  const marks = rows.flatMap((entries, row) =>
    entries.map(({ sample, words }, column) => {
      const place = `translate(${1.5 * EM + 212 * column} ${top + (row + 0.5) * LINE_HEIGHT})`;
      const font = { x: 0.9 * EM, y: 0.3 * EM, "font-size": 0.85 * EM };
      return make("g", { transform: place }, sample, text(words, font));
    }),
  );
  return { marks, bottom: top + 2 * LINE_HEIGHT };
}

/** @param {Why} why @param {number} moment */
export function mapsImage(why, moment) {
  const { panels } = why;
  const columns = panels.length === 4 ? 2 : Math.min(panels.length, 3);
  const width = (WIDTH - EM) / columns - EM;
  const isEnd = moment === why.moments.length - 1;
  const lead = [why.sentence, "The bars show how the tries ended."];
  if (!isEnd) lead.push(`This is the race after ${why.moments[moment]}.`);
  return picture(`${why.title}: where each contestant searched`, lead.join(" "), (top) => {
    const marks = [];
    for (let first = 0; first < panels.length; first += columns) {
      const row = panels.slice(first, first + columns);
      const names = row.map(({ name }) => paragraph(name, 0, top, width, "bold").bottom);
      const mapTop = Math.max(...names) + 2 * EM;
      const blocks = row.map((panel, column) =>
        panelMarks(why, panel, moment, EM + column * (width + EM), top, mapTop, width),
      );
      marks.push(...blocks.flatMap((block) => block.marks));
      top = Math.max(...blocks.map((block) => block.bottom)) + EM;
    }
    const legend = mapLegend(top);
    return { marks: [...marks, ...legend.marks], bottom: legend.bottom };
  });
}
