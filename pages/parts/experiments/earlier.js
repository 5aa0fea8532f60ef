// Keeps the names of the studies that were started in this browser, and tells the page about them.

const KEY = "klsf-studies";

/**
 * @param {{
 *   data: { started: string[], received: string[], most: number },
 *   setStateValue: (name: string, value: string[]) => void,
 * }} component
 */
export default function keepNames({ data, setStateValue }) {
  const { started, received, most } = data;
  try {
    const stored = localStorage.getItem(KEY)?.split(" ") ?? [];
    const names = [...new Set([...started, ...stored])].slice(0, most);
    if (started.length) localStorage.setItem(KEY, names.join(" "));
    // Each message draws the page again, so send one only if it has news.
    if (names.some((name) => !started.includes(name) && !received.includes(name))) {
      setStateValue("names", names);
    }
  } catch {
    // The browser allows no storage. The page still lists what this tab has started.
  }
}
