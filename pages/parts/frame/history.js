// Makes the browser's Back button leave the page. Without this, Streamlit adds a step to the
// history each time the link changes.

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
