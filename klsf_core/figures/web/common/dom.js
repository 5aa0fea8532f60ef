// Helpers for all views. Text only ever enters the page as text nodes.

/** @typedef {Node | string | null} Child */
/** @typedef {ReturnType<typeof themeOf>} Theme */

const SVG_TAGS = ["svg", "g", "path", "circle", "text", "title"];

/**
 * @template {string} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | (() => void)>} attributes Functions become listeners.
 * @param {(Child | Child[])[]} children
 * @returns {Tag extends keyof HTMLElementTagNameMap ? HTMLElementTagNameMap[Tag] : SVGElement}
 */
export function make(tag, attributes = {}, ...children) {
  const element = SVG_TAGS.includes(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else element.setAttribute(name, String(value));
  }
  element.append(...children.flat().filter((child) => child !== null));
  return /** @type {never} */ (element);
}

/**
 * Sets a text only if it differs, so that the browser need not lay it out again.
 * @param {Node | null | undefined} node @param {string} text
 */
export function setText(node, text) {
  if (node && node.textContent !== text) node.textContent = text;
}

/** Saves a file that the browser has made. @param {Blob} blob @param {string} name */
export function saveFile(blob, name) {
  const href = URL.createObjectURL(blob);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {Element} root */
export function themeOf(root) {
  const { color: ink, fontFamily, fontSize } = getComputedStyle(root);
  const [red, green, blue] = (ink.match(/[\d.]+/g) ?? []).map(Number);
  const isDark = red + green + blue > 384;
  return {
    ink,
    isDark,
    fontFamily,
    fontSize: parseFloat(fontSize),
    paper: isDark ? "#11151c" : "#ffffff",
    alarm: isDark ? "#ff7b72" : "#d1242f",
    glow: isDark ? "rgba(255,214,60,.7)" : "rgba(255,205,0,.7)",
    tint: (/** @type {number} */ opacity) => `rgba(${red},${green},${blue},${opacity})`,
  };
}

/** @type {Theme} Saved pictures are made for white paper, whatever the screen's theme is. */
export const PAPER_THEME = {
  ink: "#1c2330",
  isDark: false,
  fontFamily: "Arial, Helvetica, sans-serif",
  fontSize: 16,
  paper: "#ffffff",
  alarm: "#d1242f",
  glow: "rgba(255,205,0,.7)",
  tint: (opacity) => `rgba(28,35,48,${opacity})`,
};

/**
 * Breaks a text into lines of at most `width` pixels. A very long word is broken too.
 * @param {string} text @param {number} width @param {string} font
 */
export function wrapped(text, width, font) {
  const context = /** @type {CanvasRenderingContext2D} */ (make("canvas").getContext("2d"));
  context.font = font;
  /** @type {string[]} */
  const lines = [];
  for (const piece of text.match(/\S{1,30}\s*/gu) ?? []) {
    const fits = lines.length && context.measureText(lines.at(-1) + piece).width <= width;
    lines.push(fits ? lines.pop() + piece : piece);
  }
  return lines.map((line) => line.trim());
}

/**
 * Like `replaceChildren`, but equal children stay, so that the browser need not lay them out again.
 * @param {Element} parent @param {Element[]} children
 */
export function renewChildren(parent, children) {
  children.forEach((child, at) => {
    const old = parent.children[at];
    if (!old) parent.append(child);
    else if (!old.isEqualNode(child)) old.replaceWith(child);
  });
  while (parent.children.length > children.length) parent.lastElementChild?.remove();
}
