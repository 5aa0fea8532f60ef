// Lets a presentation clicker lead through a lesson. It sends PageDown and PageUp.
// Forward first plays the part's steps or starts its race, then shows the answer, then goes on.

/** @param {string} key @returns {HTMLElement | null} */
const button = (key) => document.querySelector(`.st-key-${key} button:enabled`);

/** Whether the player still has a step of this part to make. @param {HTMLElement} lesson @param {boolean} isForward */
function isForPlayer(lesson, isForward) {
  const scrubber = document.querySelector(".klsf-player input[type=range]");
  if (!(scrubber instanceof HTMLInputElement)) return false;
  const step = scrubber.valueAsNumber + 1;
  if (!isForward) return step > Number(lesson.dataset.firstStep || 1);
  const last = Math.min(Number(lesson.dataset.lastStep || Infinity), Number(scrubber.max) + 1);
  return last > step && !document.querySelector(".klsf-answer");
}

/** @param {KeyboardEvent} event */
function press(event) {
  const lesson = document.querySelector(".klsf-lesson");
  const isForward = event.key === "PageDown";
  if (!(lesson instanceof HTMLElement) || !(isForward || event.key === "PageUp")) return;
  const isInMenu =
    event.target instanceof Element &&
    event.target.closest("textarea, [aria-expanded=true], [role=listbox], [role=dialog]");
  if (event.ctrlKey || event.altKey || event.metaKey || isInMenu) return;
  if (isForPlayer(lesson, isForward)) return;
  event.preventDefault();
  event.stopPropagation();
  const hasRace = document.querySelector(".st-key-board, .st-key-why, .klsf-answer");
  const forward = (!hasRace && button("race-button")) || button("lesson-answer");
  (isForward ? (forward ?? button("lesson-next")) : button("lesson-back"))?.click();
}

if (!document.documentElement.dataset.klsfClicker) {
  document.documentElement.dataset.klsfClicker = "on";
  window.addEventListener("keydown", press, true);
}
