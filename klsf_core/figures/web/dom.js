// Helpers for all views. Text only ever enters the page as text nodes.
window.klsf = window.klsf || {};

klsf.element = function (tag, attributes = {}, ...children) {
  const isSvg = ["svg", "path", "circle", "text"].includes(tag);
  const element = isSvg
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else element.setAttribute(name, value);
  }
  element.append(...children.flat().filter((child) => child !== null));
  return element;
};

klsf.theme = function (root) {
  const { color: ink, fontFamily, fontSize } = getComputedStyle(root);
  const [red, green, blue] = ink.match(/[\d.]+/g).map(Number);
  const isDark = red + green + blue > 384;
  return {
    ink,
    isDark,
    fontFamily,
    fontSize: parseFloat(fontSize),
    paper: isDark ? "#11151c" : "#ffffff",
    alarm: isDark ? "#ff7b72" : "#d1242f",
    glow: isDark ? "rgba(255,214,60,.7)" : "rgba(255,205,0,.7)",
    tint: (opacity) => `rgba(${red},${green},${blue},${opacity})`,
  };
};
