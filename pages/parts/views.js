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

export default function ({ data, parentElement }) {
  const root = parentElement.querySelector(".klsf-view");
  root.style.height = data.height;
  root.latest = data;
  const draw = () => root.isConnected && root.latest.view && klsf[root.latest.kind](root, JSON.parse(root.latest.view));
  // After the next paint, so that text shows first, and only for the newest data.
  const drawSoon = () => requestAnimationFrame(() => setTimeout(() => root.latest === data && draw()));
  Promise.all(data.files.map(load)).then(drawSoon);

  // A change of theme reruns nothing, so the view has to notice it.
  let ink = getComputedStyle(root).color;
  clearInterval(root.themeWatch);
  root.themeWatch = setInterval(() => {
    if (!root.isConnected) return clearInterval(root.themeWatch);
    if (ink !== (ink = getComputedStyle(root).color)) draw();
  }, 500);
}
