// Streamlit adds a step to the history whenever the link changes. Back should leave the page.

if (!Object.hasOwn(history, "pushState")) {
  history.pushState = (state, unused, address) => {
    const isSamePage = new URL(address ?? "", location.href).pathname === location.pathname;
    History.prototype[isSamePage ? "replaceState" : "pushState"].call(
      history,
      state,
      unused,
      address,
    );
  };
}
