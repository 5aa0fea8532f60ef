// Lets the visitor pick points on a chart. A second click may come before the page has answered
// the first, so each click reports all picked points.

/** @import { Plot } from "./chart.js" */

const REACH = 28; // in pixels, from the middle of a point
const LONGEST_CLICK = 8; // a longer movement is a drag

/**
 * Returns the `customdata` of the nearest point in reach. Plotly's own click reports the point that
 * was last hovered, and after a quick click or a tap that can still be an earlier one.
 * @param {Plot} root @param {PointerEvent} event
 */
function valueAt(root, { clientX, clientY }) {
  let nearest = { distance: REACH, value: /** @type {number | null} */ (null) };
  for (const point of root.querySelectorAll(".scatterlayer .point")) {
    const value = Reflect.get(point, "__data__")?.data;
    const { x, y, width, height } = point.getBoundingClientRect();
    const distance = Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
    if (typeof value === "number" && distance < nearest.distance) nearest = { distance, value };
  }
  return nearest.value;
}

export class Picking {
  /** @type {number[] | undefined} It is undefined on a chart whose points can't be picked. */
  values;
  known = "";

  /** Takes the points that the page says are picked, if that is news. @param {number[]} [values] */
  follow(values) {
    const said = JSON.stringify(values);
    if (said !== this.known) [this.values, this.known] = [values, said];
  }

  /** A click picks a point, or drops it again. @param {Plot} root */
  listen(root) {
    /** @param {PointerEvent} down */
    const press = (down) => {
      const isOnPlot = down.target instanceof Element && down.target.closest(".draglayer");
      const value = this.values && isOnPlot && !down.button ? valueAt(root, down) : null;
      if (value === null) return;
      // While the button is down, Plotly covers the page. So the release does not reach the plot.
      const ended = new AbortController();
      /** @param {PointerEvent} up */
      const release = (up) => {
        ended.abort();
        const moved = Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY);
        if (up.type === "pointerup" && moved <= LONGEST_CLICK) this.toggle(root, value);
      };
      addEventListener("pointerup", release, { capture: true, signal: ended.signal });
      addEventListener("pointercancel", release, { capture: true, signal: ended.signal });
    };
    root.addEventListener("pointerdown", press, true);
  }

  /** @param {Plot} root @param {number} value */
  toggle(root, value) {
    const before = this.values ?? [];
    this.values = before.includes(value)
      ? before.filter((each) => each !== value)
      : [...before, value];
    root.onPick?.({ values: this.values });
  }
}
