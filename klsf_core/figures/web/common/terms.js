// Shows the meaning of a glossary term when it is pointed at, tapped, or reached with Tab.
// A term is any element with a `data-meaning`. This file imports nothing, so a page can inline it.

/** @typedef {[forms: string, meaning: string][]} Glossary */

const STYLES = `
[data-meaning] { text-decoration: underline dotted color-mix(in srgb, currentColor 55%, transparent); text-underline-offset: 0.2em; cursor: help; }
#klsf-meaning { position: fixed; z-index: 3000000; box-sizing: border-box; width: max-content; max-width: min(22rem, 100vw - 16px); padding: 0.45rem 0.7rem; border: 1px solid #8a93a3; border-radius: 0.45rem; color: #fff; background: #1c2330; font-size: 1rem; line-height: 1.3; pointer-events: none; }`;

/**
 * The text as nodes, with the first mention of each term marked.
 * @param {string} text @param {Glossary} glossary @returns {(Node | string)[]}
 */
export function withTerms(text, glossary) {
  const forms = glossary.map(([each]) => `(${each})`).join("|");
  const nodes = [];
  const seen = new Set();
  let done = 0;
  for (const match of text.matchAll(new RegExp(`\\b(?:${forms})\\b|(ρ)`, "g"))) {
    const entry = glossary.find(([each]) => new RegExp(`^(?:${each})$`).test(match[0]));
    if (!entry || seen.has(entry)) continue;
    seen.add(entry);
    const term = Object.assign(document.createElement("span"), { tabIndex: 0 });
    term.textContent = match[0];
    term.dataset.meaning = entry[1];
    nodes.push(text.slice(done, match.index), term);
    done = match.index + match[0].length;
  }
  return [...nodes, text.slice(done)];
}

/** @param {HTMLElement} tip @param {EventTarget | null} target */
function update(tip, target) {
  const term = target instanceof Element ? target.closest("[data-meaning]") : null;
  tip.hidden = !term;
  if (!term) return;
  term.setAttribute("aria-describedby", tip.id);
  tip.textContent = term.getAttribute("data-meaning");
  tip.style.fontFamily = getComputedStyle(term).fontFamily;
  const { left, top, bottom } = term.getBoundingClientRect();
  const fitsBelow = innerHeight > bottom + tip.offsetHeight + 12;
  tip.style.left = `${Math.max(8, Math.min(left, innerWidth - tip.offsetWidth - 8))}px`;
  tip.style.top = `${fitsBelow ? bottom + 6 : top - tip.offsetHeight - 6}px`;
}

if (!document.getElementById("klsf-meaning")) {
  const tip = document.createElement("div");
  Object.assign(tip, { id: "klsf-meaning", role: "tooltip", hidden: true });
  document.head.append(Object.assign(document.createElement("style"), { textContent: STYLES }));
  document.body.append(tip);
  for (const name of ["pointerover", "click", "focusin"]) {
    document.addEventListener(name, ({ target }) => update(tip, target), true);
  }
  for (const name of ["wheel", "touchmove"]) {
    document.addEventListener(name, () => update(tip, null), { passive: true });
  }
  document.addEventListener("keydown", () => update(tip, null), true);
}
