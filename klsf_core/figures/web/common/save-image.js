// The buttons that save a picture as a PNG or SVG file.

import { make } from "./dom.js";

const PNG_SCALE = 2;

/** @param {SVGElement} picture */
function svgAddress(picture) {
  const source = new XMLSerializer().serializeToString(picture);
  return `data:image/svg+xml;charset=utf-8,${encodeURIComponent(source)}`;
}

/** Paints a picture on a new canvas. @param {SVGElement} picture @param {number} scale */
export async function painted(picture, scale) {
  const image = make("img", { src: svgAddress(picture) });
  await image.decode();
  const [width, height] = [scale * image.width, scale * image.height];
  const context = /** @type {CanvasRenderingContext2D} */ (
    make("canvas", { width, height }).getContext("2d", { willReadFrequently: true })
  );
  context.drawImage(image, 0, 0, width, height);
  return { context, width, height };
}

/** @param {SVGElement} picture */
async function pngAddress(picture) {
  return (await painted(picture, PNG_SCALE)).context.canvas.toDataURL("image/png");
}

/** @param {string} stem What is saved. @param {string} format @param {() => void} click */
export function saveButton(stem, format, click) {
  const title = `Save the ${stem} as ${format}`;
  return make("button", { title, "aria-label": title, click }, format);
}

/**
 * Puts buttons in a picture's corner. They show while the mouse points at the picture, or after a tap.
 * @param {HTMLElement} root @param {HTMLElement[]} buttons
 */
export function offerOnTap(root, buttons) {
  const box = make("div", { class: "klsf-save" }, buttons);
  root.append(box);
  // A finger that scrolls the page sends no "pointerup".
  root.addEventListener("pointerup", ({ pointerType }) => {
    if (pointerType === "mouse") return;
    for (const other of document.querySelectorAll(".klsf-tapped")) {
      other.classList.remove("klsf-tapped");
    }
    box.classList.add("klsf-tapped");
  });
}

/**
 * @param {HTMLElement} root @param {string} stem The file's name without its ending.
 * @param {() => SVGElement} draw
 */
export function offerToSave(root, stem, draw) {
  const buttons = Object.entries({ PNG: pngAddress, SVG: svgAddress }).map(([format, address]) => {
    const download = `${stem}.${format.toLowerCase()}`;
    const click = async () => make("a", { href: await address(draw()), download }).click();
    return saveButton(stem, format, click);
  });
  offerOnTap(root, buttons);
}
