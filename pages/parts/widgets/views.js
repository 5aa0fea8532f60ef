// Mounts one of klsf_core/figures/web's views, loading its files from this server once a tab.

/**
 * @typedef {object} Data
 * @property {string} view JSON, or empty to load the files and draw nothing.
 * @property {{least: number, share: number, below: number}} height
 * @property {{styles: string, module: string, library?: string, global?: string}} files
 *
 * @typedef {HTMLElement & {latest: Data, due?: number, retry?: number, look?: string, watch?: number, onPick: (picked: object) => void, tell: (value: unknown) => void}} Root
 */

const LEAST_ON_PROJECTOR = 12; // in rem
const NOT_SERVED =
  "This version of Streamlit does not serve klsf's pictures. Start klsf with ./start or klsf app.";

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
    tag.loaded.catch(() => added.remove());
    document.head.append(tag);
  }
  return tag.loaded;
}

/**
 * Gives a view the height that the window has left. A message above it then makes it smaller,
 * and does not push it off the screen.
 * @param {Root} root
 */
function fitToWindow(root) {
  const { least, share, below } = root.latest.height;
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  let top = root.getBoundingClientRect().top;
  for (let outer = root.parentElement; outer; outer = outer.parentElement) top += outer.scrollTop;
  // On a narrow screen the page scrolls, so a view's place on it does not limit its height.
  const room = matchMedia("(max-width: 860px)").matches
    ? Math.min(1.05 * root.offsetWidth, 0.6 * innerHeight)
    : innerHeight - top - below * rem;
  // A class can't scroll, so on a projector a view may become lower than it would like.
  const isPresenting = document.documentElement.classList.contains("klsf-presenting");
  const lowest = isPresenting ? Math.min(least, LEAST_ON_PROJECTOR) : least;
  const height = Math.floor(Math.max(lowest * rem, share * room));
  if (Math.abs(height - root.offsetHeight) > 2) root.style.height = `${height}px`;
}

/**
 * A browser never fetches a failed module again. So after a failure we spell its folder another
 * way, which also holds for the modules that it imports.
 * @param {string} path
 */
async function loadModule(path) {
  const { dataset } = document.documentElement;
  const failures = Number(dataset.klsfFailures ?? 0);
  const spelled = path.replace(/(?<=^component\/)[^/]+/, (folder) =>
    folder.replace(/./g, (letter, place) =>
      place < 30 && (failures >> place) & 1 ? `%${letter.charCodeAt(0).toString(16)}` : letter,
    ),
  );
  try {
    return await import(new URL(spelled, document.baseURI).href);
  } catch (error) {
    dataset.klsfFailures = String(Math.max(failures + 1, Number(dataset.klsfFailures ?? 0)));
    throw error;
  }
}

/** Whether the server runs but lacks our files, so that trying again is useless. @param {string} styles */
async function isNotServed(styles) {
  const answer = await fetch(styles).catch(() => null);
  const isOtherFile = answer?.ok && !answer.headers.get("content-type")?.includes("css");
  return answer?.status === 404 || isOtherFile;
}

/** @param {Root} root */
async function drawSoon(root) {
  const { files } = root.latest;
  if (root.retry) return;
  let view;
  try {
    const library = files.library && load(files.library);
    [view] = await Promise.all([loadModule(files.module), library, load(files.styles)]);
  } catch {
    if (await isNotServed(files.styles))
      return root.replaceChildren(root.latest.view && NOT_SERVED);
    root.retry ??= setTimeout(() => {
      root.retry = undefined;
      if (root.isConnected) drawSoon(root);
    }, 1000);
    return;
  }
  // After the next paint, so that text shows first. Data that arrives meanwhile shares that drawing.
  root.due ??= requestAnimationFrame(() =>
    setTimeout(() => {
      root.due = undefined;
      if (!root.isConnected || !root.latest.view) return;
      fitToWindow(root);
      view.draw(root, JSON.parse(root.latest.view), Reflect.get(window, files.global ?? ""));
    }),
  );
}

/** Returns what a view's drawing takes from the page around it. @param {Root} root */
function lookOf(root) {
  const { color, fontSize } = getComputedStyle(root);
  return `${color} ${fontSize}`;
}

/** @param {{data: Data, parentElement: HTMLElement} & Record<"setTriggerValue" | "setStateValue", (name: string, value: unknown) => void>} component */
export default function ({ data, parentElement, setTriggerValue, setStateValue }) {
  const root = /** @type {Root} */ (parentElement.querySelector(".klsf-view"));
  root.latest = data;
  root.onPick = (picked) => setTriggerValue("pick", picked);
  root.tell = (value) => setStateValue("told", value);
  if (!root.style.height) fitToWindow(root);
  drawSoon(root);

  // A change of theme or of window reruns nothing, so the view has to notice it.
  root.look ??= lookOf(root);
  root.watch ??= setInterval(() => {
    if (!root.isConnected) return clearInterval(root.watch);
    fitToWindow(root);
    if (root.look !== (root.look = lookOf(root))) drawSoon(root);
  }, 250);
}
