// Mounts one of klsf_core/figures/web's views, loading its scripts from this server once a tab.
const loading = (window.klsfLoading ??= new Map());

function load(address) {
  if (!loading.has(address)) {
    const isStyle = address.endsWith(".css");
    const tag = document.createElement(isStyle ? "link" : "script");
    Object.assign(tag, isStyle ? { rel: "stylesheet", href: address } : { src: address, async: false });
    loading.set(address, new Promise((resolve, reject) => Object.assign(tag, { onload: resolve, onerror: reject })));
    document.head.append(tag);
  }
  return loading.get(address);
}

// Measured, so that a message above a picture shrinks it instead of pushing it off the screen.
function fitToWindow(root) {
  const { least, share, below } = root.latest.height;
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const top = root.getBoundingClientRect().top + (root.closest("[data-testid=stMain]")?.scrollTop ?? 0);
  const height = Math.floor(Math.max(least * rem, share * (innerHeight - top - below * rem)));
  if (Math.abs(height - root.offsetHeight) > 2) root.style.height = `${height}px`;
}

export default function ({ data, parentElement }) {
  const root = parentElement.querySelector(".klsf-view");
  root.latest = data;
  if (!root.style.height) fitToWindow(root);
  const draw = () => {
    if (!root.isConnected || !root.latest.view) return;
    fitToWindow(root);
    klsf[root.latest.kind](root, JSON.parse(root.latest.view));
  };
  // After the next paint, so that text shows first. Data that arrives meanwhile shares that drawing.
  const drawSoon = () => {
    root.due ??= requestAnimationFrame(() => setTimeout(() => {
      root.due = null;
      draw();
    }));
  };
  Promise.all(data.files.map(load)).then(drawSoon);

  // A change of theme or of window reruns nothing, so the view has to notice it.
  root.ink ??= getComputedStyle(root).color;
  root.watch ??= setInterval(() => {
    if (!root.isConnected) return clearInterval(root.watch);
    fitToWindow(root);
    if (root.ink !== (root.ink = getComputedStyle(root).color) && window.klsf?.[data.kind]) draw();
  }, 250);
}
