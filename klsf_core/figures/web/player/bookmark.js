// Keeps the player's step and modes in the page's address, and across views.

/** @import { Playable } from "../data" */
/** @typedef {{place: number, predicts: boolean, showsRings: boolean}} Bookmark */

/** @type {(Bookmark & {key: string}) | null} */
let last = null;
/** Names the address that the app last followed, as `last` knows it. @type {string | undefined} */
let lastStart;
/** Whether `last` belongs to the address. After Back or Forward it doesn't, until the app draws. */
let isCurrent = false;
addEventListener("popstate", () => (isCurrent = false));

/**
 * Returns where the player starts. Each time the app follows an address, it sends that address's
 * step and modes. Until the next time, a recording keeps its step, and a new one keeps the modes.
 * @param {Playable} recording
 */
export function recall({ key, start }) {
  const isNewAddress = lastStart !== (lastStart = start?.id);
  if (last && !isNewAddress) return { ...last, place: last.key === key ? last.place : 0 };
  const query = new URLSearchParams(start?.query ?? location.search);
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
  isCurrent = true;
}

/**
 * Writes to the address directly. Going through the server would resend the whole recording.
 * @param {string} part The part of a lesson that the player was drawn for, or "".
 */
export function publish(part) {
  if (!last || !isCurrent || location.protocol === "file:") return;
  const address = new URL(location.href);
  if ((address.searchParams.get("lesson-part") ?? part) !== part) return;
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
