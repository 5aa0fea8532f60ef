// Draws the bars of how the tries ended as one SVG picture that stands alone.

import { make } from "../common/dom.js";
import { stroke, text, titledImage } from "../graph/forest-image.js";
import { percent, sum } from "./tries-bar.js";

const [WIDTH, EDGE, ROW, BAR] = [960, 16, 40, 32];
const [NAME_WIDTH, COUNT_WIDTH, LEAST_FOR_NUMBER] = [110, 140, 44];

/**
 * @param {string} title @param {string} sentence
 * @param {[name: string, counts: number[]][]} rows
 * @param {Element} key The key on the page, which has the name and the colours of each outcome.
 */
export function triesImage(title, sentence, rows, key) {
  const outcomes = [...key.querySelectorAll("i")].map((mark) => {
    const { backgroundColor: fill, color: ink } = getComputedStyle(mark);
    return { name: mark.parentElement?.textContent ?? "", fill, ink };
  });
  const left = EDGE + (rows.some(([name]) => name) ? NAME_WIDTH : 0);
  const length = WIDTH - left - COUNT_WIDTH;
  const bars = rows.map(([name, counts], row) => {
    const total = sum(counts);
    const parts = counts.flatMap((count, at) => {
      if (!count) return [];
      const [x, width] = [sum(counts.slice(0, at)), count].map((each) => (length * each) / total);
      const number = { x: left + x + width / 2, y: 6, "text-anchor": "middle" };
      return [
        make("path", {
          d: `M${left + x} 0h${width}`,
          stroke: outcomes[at].fill,
          "stroke-width": BAR,
        }),
        width > LEAST_FOR_NUMBER
          ? text(percent(count / total), { ...number, fill: outcomes[at].ink })
          : null,
      ];
    });
    const tries = total === 1 ? "1 try" : `${total.toLocaleString("en")} tries`;
    return make(
      "g",
      { transform: `translate(0 ${(row + 0.7) * ROW})` },
      text(name, { x: EDGE, y: 6 }),
      parts,
      text(tries, { x: WIDTH - EDGE, y: 6, "text-anchor": "end" }),
    );
  });
  const size = { width: WIDTH, height: (rows.length + 0.5) * ROW };
  return titledImage(title, sentence, make("g", {}, bars), size, [
    outcomes.map(({ name, fill }) => [stroke("M-4 0H4", fill, 14), name]),
  ]);
}
