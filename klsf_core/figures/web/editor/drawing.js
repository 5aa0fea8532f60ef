// A drawn graph, its edits and their history. An edit returns a new graph, and leaves the old one.

/**
 * @typedef {object} Drawing
 * @property {string} name
 * @property {string[]} vertices
 * @property {number[][]} positions
 * @property {string[]} labels
 * @property {string[]} colours Of the labels, if their file gave any. Otherwise it is empty.
 * @property {number[][]} edges Each is the places of two vertices and a label, in their lists.
 */

const MOST_UNDONE = 200;

/** Returns the first of `names` that is free, or else one with a number. @param {string[]} names @param {string[]} taken */
function freeName(names, taken) {
  for (let round = 1; ; round++) {
    const tried = names.map((name) => (round > 1 ? `${name}${round}` : name));
    const free = tried.find((name) => !taken.includes(name));
    if (free) return free;
  }
}

/** @param {Drawing} drawing @param {number[]} position @returns {Drawing} */
export function withVertex(drawing, position) {
  const { vertices, positions } = drawing;
  const isNumbered = vertices.length > 0 && vertices.every((name) => /^\d{1,9}$/.test(name));
  const name = isNumbered
    ? String(Math.max(...vertices.map(Number)) + 1)
    : freeName([..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"], vertices);
  return { ...drawing, vertices: [...vertices, name], positions: [...positions, position] };
}

/** @param {Drawing} drawing @param {string[]} names @returns {Drawing} */
export const withLabel = (drawing, names) => ({
  ...drawing,
  labels: [...drawing.labels, freeName(names, drawing.labels)],
  colours: drawing.colours.length ? [...drawing.colours, ""] : [],
});

/** @param {Drawing} drawing @param {number[]} edge */
export const hasEdge = ({ edges }, [u, v, label]) =>
  edges.some(([a, b, own]) => own === label && ((a === u && b === v) || (a === v && b === u)));

/**
 * Removes one vertex or label, with its edges.
 * @param {Drawing} drawing @param {"vertices" | "labels"} list @param {number} place
 * @returns {Drawing}
 */
export function without(drawing, list, place) {
  const slots = list === "vertices" ? [0, 1] : [2];
  const edges = drawing.edges
    .filter((edge) => slots.every((slot) => edge[slot] !== place))
    .map((edge) => edge.map((at, slot) => (slots.includes(slot) && at > place ? at - 1 : at)));
  const twin = list === "vertices" ? "positions" : "colours";
  const [names, values] = [drawing[list].toSpliced(place, 1), drawing[twin].toSpliced(place, 1)];
  return { ...drawing, [list]: names, [twin]: values, edges };
}

/** Returns a text that ignores the order of the lists, which the server sorts. @param {Drawing} drawing */
function contentOf({ name, vertices, positions, labels, edges }) {
  const placed = vertices.map((vertex, at) => [vertex, positions[at]]);
  const named = edges.map(([u, v, label]) => [[vertices[u], vertices[v]].sort(), labels[label]]);
  const lists = [placed, labels, named].map((list) =>
    list.map((each) => JSON.stringify(each)).sort(),
  );
  return JSON.stringify([name, lists]);
}

export class History {
  /** @type {Drawing[]} */
  drawings = [];
  place = -1;

  get present() {
    return this.drawings[this.place];
  }

  /** Makes this the present drawing. What was undone can then not be redone. @param {Drawing} drawing */
  add(drawing) {
    if (this.present && contentOf(drawing) === contentOf(this.present)) return;
    this.drawings = [...this.drawings.slice(0, this.place + 1), drawing].slice(-MOST_UNDONE);
    this.place = this.drawings.length - 1;
  }

  /** @param {number} steps -1 to undo, and 1 to redo. */
  canMove(steps) {
    return this.place + steps in this.drawings;
  }
}
