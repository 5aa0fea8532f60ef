// The buttons that save a picture as a PNG or SVG file.

import { make } from "./dom.js";

const PNG_SCALE = 2;

/** @param {SVGElement} picture */
function svgAddress(picture) {
  const source = new XMLSerializer().serializeToString(picture);
  return `data:image/svg+xml;charset=utf-8,${encodeURIComponent(source)}`;
}

/** @param {SVGElement} picture */
async function pngAddress(picture) {
  const image = make("img", { src: svgAddress(picture) });
  await image.decode();
  const size = { width: PNG_SCALE * image.width, height: PNG_SCALE * image.height };
  const canvas = make("canvas", size);
  canvas.getContext("2d")?.drawImage(image, 0, 0, size.width, size.height);
  return canvas.toDataURL("image/png");
}

/** @param {string} stem The file's name without its ending. @param {() => SVGElement} draw */
export function saveButtons(stem, draw) {
  const buttons = Object.entries({ PNG: pngAddress, SVG: svgAddress }).map(([format, address]) => {
    const download = `${stem}.${format.toLowerCase()}`;
    const click = async () => make("a", { href: await address(draw()), download }).click();
    const title = `Save the ${stem} as ${format}`;
    return make("button", { title, "aria-label": title, click }, format);
  });
  return make("div", { class: "klsf-save" }, buttons);
}
