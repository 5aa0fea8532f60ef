// Lets a presentation clicker lead through a lesson. It sends PageDown and PageUp.
// Forward first plays the part's steps or starts its race, then shows the answer, then goes on.
// Back undoes the last of these. On a projector's page with no lesson, it starts a run or a race.

/** @param {string} key @returns {HTMLElement | null} */
const button = (key) => document.querySelector(`.st-key-${key} button:enabled`);

/** Whether the player still has a step of this part to make. @param {HTMLElement} lesson @param {boolean} isForward */
function isForPlayer(lesson, isForward) {
  const scrubber = document.querySelector(".klsf-stepper input[type=range]");
  if (!(scrubber instanceof HTMLInputElement)) return false;
  if (button("lesson-hide")) return false;
  const step = scrubber.valueAsNumber + 1;
  const isAsking = Boolean(document.querySelector(".klsf-asking"));
  if (!isForward) return isAsking || step > Number(lesson.dataset.firstStep || 1);
  const last = Math.min(Number(lesson.dataset.lastStep || Infinity), Number(scrubber.max) + 1);
  return last > step;
}

/** Returns the button that leads on, or null while the class still waits for a result. */
function forwardButton() {
  if (document.querySelector(".st-key-race-running, .klsf-waiting")) return null;
  const hasResult = document.querySelector(".st-key-race-result, .st-key-why, .klsf-answer");
  return (!hasResult && button("race-button")) || button("lesson-answer") || button("lesson-next");
}

/** With no lesson, returns the button that a press stands for. @param {boolean} isForward */
function pageButton(isForward) {
  if (document.querySelector(".st-key-race-running")) return null;
  /** @type {HTMLElement | null} It switches between Why's reason and its maps. */
  const mapsSwitch = document.querySelector(".klsf-why-switch");
  if (document.querySelector(".klsf-why")) return isForward ? null : mapsSwitch;
  if (mapsSwitch) return isForward ? mapsSwitch : button("why-switch");
  if (!isForward) return null;
  if (button("why-switch"))
    return document.querySelector(".st-key-race-result") && button("why-switch");
  /** @type {HTMLElement | null} */
  const pause = document.querySelector(
    ".klsf-run:is([data-state=playing], [data-state=paused]) .klsf-play",
  );
  return pause ?? button("run") ?? button("race-button");
}

/** @param {KeyboardEvent} event */
function press(event) {
  const lesson = document.querySelector(".klsf-lesson");
  const isForward = event.key === "PageDown";
  if (!isForward && event.key !== "PageUp") return;
  const isInMenu =
    event.target instanceof Element &&
    event.target.closest("textarea, [aria-expanded=true], [role=listbox], [role=dialog]");
  if (event.ctrlKey || event.altKey || event.metaKey || isInMenu) return;
  if (!(lesson instanceof HTMLElement)) {
    const target = document.querySelector(".klsf-presenting") && pageButton(isForward);
    if (target) event.preventDefault();
    return target?.click();
  }
  if (isForPlayer(lesson, isForward)) return;
  event.preventDefault();
  event.stopPropagation();
  (isForward ? forwardButton() : (button("lesson-hide") ?? button("lesson-back")))?.click();
}

if (!document.documentElement.dataset.klsfClicker) {
  document.documentElement.dataset.klsfClicker = "on";
  window.addEventListener("keydown", press, true);
}
