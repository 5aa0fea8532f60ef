// Gives the browser's history one step for each page, and one for each part of a lesson.
// Without this, Streamlit adds a step each time the link changes.

const NEXT_PAGE = "next-page"; // routes.py adds this key when the server switches the page
const PRESENT = /&present=[^&]*|(?<=\?)present=[^&]*&/;

const presentPage = () => location.pathname.split("/").pop() || "Home";

/** Whether a link or the server has asked for another page, which is not yet in the address. */
let isLeaving = false;

/** @param {MouseEvent} event */
function noteClick({ target }) {
  const link = target instanceof Element && target.closest("[data-testid=stPageLink] a");
  // Streamlit follows such a link in this tab, whatever key is held. Home's address is empty.
  if (link) isLeaving = (link.getAttribute("href")?.split("?")[0] || "Home") !== presentPage();
}

/** @param {unknown} state @param {string} unused @param {string | URL | null} [address] */
function pushState(state, unused, address) {
  const wanted = new URL(address ?? "", location.href);
  const nextPage = wanted.searchParams.get(NEXT_PAGE);
  if (nextPage) wanted.searchParams.delete(NEXT_PAGE);
  const isSamePage = wanted.pathname === location.pathname;
  isLeaving = isSamePage && (nextPage ? nextPage !== presentPage() : isLeaving);
  // Streamlit may send the next page's query first. It must not replace that of the present page.
  if (isLeaving) return;
  // A link that names only a part leads on at once, so Back must not return to it.
  const leadsOn = /^\?lesson-part=[^&]*$/.test(location.search.replace(PRESENT, ""));
  const isStep = (!isSamePage || nextPage) && !leadsOn && wanted.href !== location.href;
  History.prototype[isStep ? "pushState" : "replaceState"].call(history, state, unused, wanted);
}

if (!Object.hasOwn(history, "pushState")) {
  history.pushState = pushState;
  addEventListener("click", noteClick, true);
  addEventListener("popstate", () => (isLeaving = false));
}
