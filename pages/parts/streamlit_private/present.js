// Switches present.css on and off, asks for the browser's full screen, and lets Esc leave.
// The server decides whether the page is for a projector. The buttons of present.py show which it is.

const root = document.documentElement;
const OPEN_MENU = "[data-testid=stPopoverBody], [role=listbox], [role=dialog]";
let isEscPending = false; // Esc came before the page had drawn the button that leaves

const isPresenting = () => root.classList.contains("klsf-presenting");

function leave() {
  const button = document.querySelector(".st-key-leave-present button");
  isEscPending = !button;
  if (button instanceof HTMLElement) button.click();
}

/** While a page loads, it says nothing. The look of the last page then stays. */
function followPage() {
  if (isEscPending && document.querySelector(".st-key-leave-present button")) leave();
  const sign = document.querySelector(
    ".st-key-leave-present, .st-key-present, .klsf-nothing-to-present",
  );
  const isOn = sign?.matches(".st-key-leave-present");
  if (!sign || isOn === isPresenting()) return;
  root.classList.toggle("klsf-presenting", isOn);
  document.querySelector("[data-testid=stMain]")?.scrollTo(0, 0);
  if (isOn) return;
  isEscPending = false;
  if (document.fullscreenElement) document.exitFullscreen();
}

/** @param {MouseEvent} event */
function onClick({ target }) {
  if (!(target instanceof Element && target.closest(".st-key-present button"))) return;
  isEscPending = false;
  // A browser may refuse. The picture then fills the window.
  root.requestFullscreen?.().catch(() => {});
}

/** @param {KeyboardEvent} event */
function onKey({ key }) {
  const isForMenu = [...document.querySelectorAll(OPEN_MENU)].some((each) =>
    each.checkVisibility(),
  );
  if (key === "Escape" && isPresenting() && !isForMenu) leave();
}

if (!root.dataset.klsfPresent) {
  root.dataset.klsfPresent = "ready";
  addEventListener("click", onClick, true);
  addEventListener("keydown", onKey, true);
  // In full screen, the browser keeps Esc for itself.
  document.addEventListener("fullscreenchange", () => {
    if (!document.fullscreenElement && isPresenting()) leave();
  });
  new MutationObserver(followPage).observe(document.body, { childList: true, subtree: true });
  followPage();
}
