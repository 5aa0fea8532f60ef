// Keeps the keyboard's place on the page. When a button changes its look, Streamlit replaces it,
// and the browser then moves the focus back to the top.

if (!Object.hasOwn(window, "klsfKeepsFocus")) {
  Object.assign(window, { klsfKeepsFocus: true });
  /** @type {{button: Element, places: string[]} | undefined} */
  let last;

  /**
   * Returns the classes of the named containers around an element, from the nearest one outwards.
   * @param {Element | null} element
   * @returns {string[]}
   */
  const placesOf = (element) =>
    element
      ? [
          ...[...element.classList].filter((name) => name.startsWith("st-key-")),
          ...placesOf(element.parentElement),
        ]
      : [];

  addEventListener("focusin", ({ target }) => {
    // After Present, the space bar must play. It must not press the button that leaves.
    last =
      target instanceof HTMLButtonElement && !target.closest(".st-key-present")
        ? { button: target, places: placesOf(target) }
        : undefined;
  });
  addEventListener("pointerdown", () => (last = undefined), true);

  new MutationObserver(() => {
    if (!last || last.button.isConnected || document.activeElement !== document.body) return;
    for (const place of last.places) {
      const buttons = document.querySelectorAll(`.${CSS.escape(place)} button:enabled`);
      const heir = [...buttons].find((each) => each.checkVisibility());
      if (heir instanceof HTMLElement) return heir.focus({ preventScroll: true });
    }
  }).observe(document.body, { childList: true, subtree: true });
}
