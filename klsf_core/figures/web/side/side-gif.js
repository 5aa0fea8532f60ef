// Saves runs side by side, or one run, as an animated GIF for slides.

/** @import { SideBySide } from "../data" */
import { make, saveFile } from "../common/dom.js";
import { Gif } from "../common/gif.js";
import { painted } from "../common/save-image.js";
import { sideImage } from "./side-image.js";

const MOST_FRAMES = 60;
const MOST_BYTES = 7_000_000; // before the last frame, which adds far less than a million
const SECONDS = { usual: 0.25, improved: 0.8, fork: 3, last: 4 };

/**
 * Returns the steps that the GIF shows. Improvements get up to half of its frames, and the other
 * frames are spread evenly.
 * @param {SideBySide["frames"]} frames @param {number} most
 */
function chosenSteps(frames, most) {
  const all = [...frames.keys()];
  const [improved, fork] = [
    all.filter((at) => frames[at].improved),
    all.filter((at) => frames[at].isFork),
  ];
  const kept = [0, ...fork, ...improved.slice(-most / 2), frames.length - 1];
  const count = Math.max(most - kept.length, 1);
  const even = Array.from({ length: count }, (_, at) => Math.floor((at * frames.length) / count));
  return [...new Set([...kept, ...even])].sort((a, b) => a - b);
}

/** @param {SideBySide} view @param {number} place */
async function pixelsOf(view, place) {
  const { context, width, height } = await painted(sideImage(view, place), 1);
  return context.getImageData(0, 0, width, height);
}

/**
 * Returns the GIF, or null if it grows too large.
 * @param {SideBySide} view @param {number[]} steps @param {(share: number) => void} onProgress
 */
async function animation(view, steps, onProgress) {
  const samples = [steps[1] ?? 0, steps[steps.length >> 1], steps[steps.length - 1]];
  const gif = new Gif(await Promise.all(samples.map((place) => pixelsOf(view, place))));
  for (const [done, place] of steps.entries()) {
    if (gif.byteCount > MOST_BYTES) return null;
    const { isFork, improved } = view.frames[place];
    const kind = isFork ? "fork" : improved ? "improved" : "usual";
    gif.add(await pixelsOf(view, place), SECONDS[done === steps.length - 1 ? "last" : kind]);
    onProgress((done + 1) / steps.length);
  }
  return gif.blob();
}

/** Returns a button that makes the GIF in the browser. @param {SideBySide} view @param {string} words */
export function gifButton(view, words) {
  const title = "Save as an animated GIF";
  const button = make("button", { title, "aria-label": title }, words);
  const tell = (/** @type {number} */ share) =>
    (button.textContent = `${Math.round(100 * share)}%`);
  button.onclick = async () => {
    if (button.ariaBusy) return;
    button.ariaBusy = "true";
    try {
      // A large forest takes longer to draw, so it gets fewer frames.
      const vertices = (view.graph?.nodes.length ?? 0) * view.lanes.length;
      let most = Math.round(MOST_FRAMES / Math.max(vertices / 900, 1));
      let blob = null;
      for (; !blob; most >>= 1) blob = await animation(view, chosenSteps(view.frames, most), tell);
      saveFile(blob, view.lanes.length > 1 ? "side-by-side.gif" : "run.gif");
    } finally {
      [button.textContent, button.ariaBusy] = [words, null];
    }
  };
  return button;
}
