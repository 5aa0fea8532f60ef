// Lets the visitor pick points on a chart. A second click may come before the page has answered
// the first, so each click reports all picked points.

/** @import { Plot } from "./chart.js" */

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
    // Plotly reports a tap twice, as a touch and as a mouse click. It has only one "pointerdown".
    let isNew = false;
    root.addEventListener("pointerdown", () => (isNew = true), true);
    root.on("plotly_click", ({ points }) => {
      const value = points[0]?.customdata;
      if (!isNew || !this.values || typeof value !== "number") return;
      isNew = false;
      const others = this.values.filter((each) => each !== value);
      this.values = others.length < this.values.length ? others : [...others, value];
      root.onPick?.({ values: this.values });
    });
  }
}
