// Gives the browser's history one step for each page, and one for each part of a lesson.
// Without this, Streamlit adds a step each time the link changes.

const NEXT_PAGE = "next-page"; // routes.py adds this key when the server switches the page

/** @param {unknown} state @param {string} unused @param {string | URL | null} [address] */
function pushState(state, unused, address) {
  const wanted = new URL(address ?? "", location.href);
  const nextPage = wanted.searchParams.get(NEXT_PAGE);
  if (nextPage) wanted.searchParams.delete(NEXT_PAGE);
  const isSamePage = wanted.pathname === location.pathname;
  // Streamlit sends the next page's query first. It must not replace that of the present page.
  if (isSamePage && nextPage && nextPage !== (location.pathname.split("/").pop() || "Home")) return;
  // A link that names only a part leads on at once, so Back must not return to it.
  const leadsOn = /^\?lesson-part=[^&]*$/.test(location.search) && nextPage;
  const isStep = (!isSamePage || nextPage) && !leadsOn && wanted.href !== location.href;
  History.prototype[isStep ? "pushState" : "replaceState"].call(history, state, unused, wanted);
}

if (!Object.hasOwn(history, "pushState")) history.pushState = pushState;
