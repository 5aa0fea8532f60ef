// Mounts one of klsf_core/figures/web's views, loading its files from this server once a tab.

/**
 * @typedef {object} Data
 * @property {string} view JSON, or empty to load the files and draw nothing.
 * @property {{least: number, share: number, below: number}} height
 * @property {{styles: string, module: string, library: string, global: string}} files
 *
 * @typedef {HTMLElement & {latest: Data, due?: number, ink?: string, watch?: number}} Root
 */

/** @param {string} address */
function load(address) {
  /** @type {HTMLElement & {loaded?: Promise<unknown>} | null} */
  let tag = document.head.querySelector(`[data-klsf="${address}"]`);
  if (!tag) {
    const added = address.endsWith(".css")
      ? Object.assign(document.createElement("link"), { rel: "stylesheet", href: address })
      : Object.assign(document.createElement("script"), { src: address });
    tag = added;
    tag.dataset.klsf = address;
    tag.loaded = new Promise((onload, onerror) => Object.assign(added, { onload, onerror }));
    document.head.append(tag);
  }
  return tag.loaded;
}

/**
 * Measured, so that a message above a picture shrinks it instead of pushing it off the screen.
 * @param {Root} root
 */
function fitToWindow(root) {
  const { least, share, below } = root.latest.height;
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const top =
    root.getBoundingClientRect().top + (root.closest("[data-testid=stMain]")?.scrollTop ?? 0);
  const height = Math.floor(Math.max(least * rem, share * (innerHeight - top - below * rem)));
  if (Math.abs(height - root.offsetHeight) > 2) root.style.height = `${height}px`;
}

/** @param {Root} root */
async function drawSoon(root) {
  const { files } = root.latest;
  const address = new URL(files.module, document.baseURI).href;
  const [view] = await Promise.all([import(address), load(files.library), load(files.styles)]);
  // After the next paint, so that text shows first. Data that arrives meanwhile shares that drawing.
  root.due ??= requestAnimationFrame(() =>
    setTimeout(() => {
      root.due = undefined;
      if (!root.isConnected || !root.latest.view) return;
      fitToWindow(root);
      view.draw(root, JSON.parse(root.latest.view), Reflect.get(window, files.global));
    }),
  );
}

/** @param {{data: Data, parentElement: HTMLElement}} component */
export default function ({ data, parentElement }) {
  const root = /** @type {Root} */ (parentElement.querySelector(".klsf-view"));
  root.latest = data;
  if (!root.style.height) fitToWindow(root);
  drawSoon(root);

  // A change of theme or of window reruns nothing, so the view has to notice it.
  root.ink ??= getComputedStyle(root).color;
  root.watch ??= setInterval(() => {
    if (!root.isConnected) return clearInterval(root.watch);
    fitToWindow(root);
    if (root.ink !== (root.ink = getComputedStyle(root).color)) drawSoon(root);
  }, 250);
}
