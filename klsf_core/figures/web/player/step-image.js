// Draws the player's step as one SVG picture that stands alone, with its title and sentence.

/** @import { Recording } from "../data" */
/** @import { GraphView } from "../graph/graph-view.js" */
/** @import { Transport } from "./transport.js" */
import { PAPER_THEME } from "../common/dom.js";
import { forestImage, titledImage } from "../graph/forest-image.js";
import { rings } from "./rings.js";

const SIZE = { width: 960, height: 600 };

/** Returns what stands above the picture. An open question keeps its answer. @param {Recording} recording @param {Transport} transport */
function sentence({ frames }, { cursor: { place, question, answer } }) {
  if (!question) return frames[place].text;
  const { text, options, reason } = question;
  return answer === undefined ? `${text} Choose from: ${options.join(", ")}.` : `${text} ${reason}`;
}

/** @param {Recording} recording @param {Transport} transport @param {GraphView} view */
export function stepImage(recording, transport, { scene, layout }) {
  const [{ frames }, { place }] = [recording, transport.cursor];
  const step = `Step ${place + 1} of ${frames.length}`;
  const title = recording.title ? `${recording.title}. ${step}` : step;
  const words = sentence(recording, transport);
  if (transport.showsRings && frames[place].home)
    return titledImage(title, words, rings(frames, place, SIZE, PAPER_THEME), SIZE, []);
  return forestImage(scene, layout.plan.places, title, SIZE, words);
}
