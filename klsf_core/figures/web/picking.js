// Keeps track of the points that are picked on a chart. A second click may come before the page
// has answered the first, so each click reports all picked points.

export class Picking {
  /** @type {number[]} */
  values = [];
  known = "";

  /** Picks a point, or drops it again. @param {number[]} known What the page last said is picked. @param {number} value */
  toggle(known, value) {
    if (String(known) !== this.known) [this.values, this.known] = [known, String(known)];
    const others = this.values.filter((each) => each !== value);
    this.values = others.length < this.values.length ? others : [...others, value];
    return { values: this.values };
  }
}
