// Keeps the player's step and modes in the page's address, and across views.

/** @typedef {{place: number, predicts: boolean, showsRings: boolean}} Bookmark */

/** @type {(Bookmark & {key: string}) | null} */
let last = null;
/** The part of a lesson that `last` belongs to. */
let lastPart = "";

const currentPart = () => new URLSearchParams(location.search).get("lesson-part") ?? lastPart;

/**
 * Returns where the player starts. A tab's first recording reads this from the page's address.
 * So does each new part of a lesson. Other recordings keep only the modes.
 * @param {string} key
 */
export function recall(key) {
  const isNewPart = lastPart !== (lastPart = currentPart());
  if (last && !isNewPart) return { ...last, place: last.key === key ? last.place : 0 };
  const query = new URLSearchParams(location.search);
  const place = Math.max(Math.floor(Number(query.get("step"))) - 1 || 0, 0);
  return {
    place,
    predicts: query.get("predict") === "1",
    showsRings: query.get("stage") === "rings",
  };
}

/** @param {string} key @param {Bookmark} bookmark */
export function remember(key, { place, predicts, showsRings }) {
  last = { key, place, predicts, showsRings };
}

/** Writes to the address directly. Going through the server would resend the whole recording. */
export function publish() {
  if (!last || location.protocol === "file:" || currentPart() !== lastPart) return;
  const address = new URL(location.href);
  const values = {
    step: last.place ? String(last.place + 1) : "",
    predict: last.predicts ? "1" : "",
    stage: last.showsRings ? "rings" : "",
  };
  const changed = Object.entries(values).filter(
    ([name, value]) => (address.searchParams.get(name) ?? "") !== value,
  );
  for (const [name, value] of changed) {
    if (value) address.searchParams.set(name, value);
    else address.searchParams.delete(name);
  }
  if (changed.length) history.replaceState(history.state, "", address);
}
