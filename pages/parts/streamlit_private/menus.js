// Takes the keyboard into a menu whose content the server draws only after it has opened, and back
// to its button when it closes. In the menu of algorithms, the arrow keys move too.

const ALGORITHMS = '[class*="st-key-kinds-in"]';
const OPENER = '[data-testid="stPopoverButton"]';
const BODY = '[data-testid="stPopoverBody"]';

// The open menus that have been given the focus, each with the class that finds its button. A type
// in angle brackets is not possible here: Streamlit would take it for a tag, and drop the script.
const entered = new Map();

function followMenus() {
  for (const [body, place] of entered) {
    if (body.isConnected) continue;
    // A button with a new title is a new element, so it is looked up again.
    const button = document.querySelector(`.${CSS.escape(place)} ${OPENER}`);
    entered.delete(body);
    if (button instanceof HTMLElement && document.activeElement === document.body)
      button.focus({ preventScroll: true });
  }
  const opener = document.activeElement;
  if (!(opener instanceof HTMLElement && opener.matches(`${OPENER}[aria-expanded="true"]`))) return;
  const body = [...document.querySelectorAll(BODY)].at(-1);
  if (!(body instanceof HTMLElement) || entered.has(body) || body.contains(opener)) return;
  const chosen = body.querySelector(`${ALGORITHMS} [data-testid="stBaseButton-secondary"]`);
  if (body.querySelector(ALGORITHMS) ? !chosen : !body.querySelector("button, input")) return;
  const classes = opener.closest('[class*="st-key-"]')?.classList ?? [];
  entered.set(body, [...classes].find((name) => name.startsWith("st-key-")) ?? "stPopover");
  body.tabIndex = -1;
  (chosen instanceof HTMLElement ? chosen : body).focus({ preventScroll: true });
}

/** @param {KeyboardEvent} event */
function moveAmongAlgorithms(event) {
  const { target, key } = event;
  const menu = target instanceof HTMLButtonElement && target.closest(ALGORITHMS);
  if (!menu || !key.startsWith("Arrow")) return;
  event.preventDefault();
  event.stopPropagation(); // a player would make a step
  const step = key === "ArrowDown" || key === "ArrowRight" ? 1 : -1;
  // Up and down go through all the algorithms. Left and right go from one kind to the next.
  const stops = [...(/Up|Down/.test(key) ? menu.querySelectorAll("button") : menu.children)];
  const next = stops.at((stops.findIndex((each) => each.contains(target)) + step) % stops.length);
  (next instanceof HTMLButtonElement ? next : next?.querySelector("button"))?.focus();
}

if (!Object.hasOwn(window, "klsfFollowsMenus")) {
  Object.assign(window, { klsfFollowsMenus: true });
  new MutationObserver(followMenus).observe(document.body, { childList: true, subtree: true });
  addEventListener("keydown", moveAmongAlgorithms, true);
}
