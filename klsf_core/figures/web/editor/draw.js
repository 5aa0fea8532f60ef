// The editor of graphs: its tools, its labels, and its talk with the page.
// The browser owns the drawing, and sends all of it after each edit.

/** @import { Vis } from "../data" */
/** @import { Drawing } from "./drawing.js" */
/** @import { Look } from "../graph/legend.js" */
import { make, renewChildren, themeOf } from "../common/dom.js";
import { Sheet } from "./draw-sheet.js";
import { hasEdge, History, withLabel, without, withVertex } from "./drawing.js";
import { swatch } from "../graph/legend.js";

/**
 * @typedef {object} Data
 * @property {string} stamp It changes when the page has another graph.
 * @property {Drawing} drawing
 * @property {Drawing} blank
 * @property {[name: string, light: string, dark: string, dashes: number[]][]} looks
 * @property {string[]} newLabels
 * @property {number[]} sheet
 * @property {{vertices: number, edges: number}} most
 *
 * @typedef {HTMLElement & {editor?: Editor, tell: (value: unknown) => void}} Root
 */

/** @type {Record<string, string>} */
const TOOLS = {
  Draw: "Click to add a vertex. Drag between two to add an edge. Click an edge to give it the chosen label.",
  Move: "Drag a vertex to move it.",
  Rename: "Click a vertex or a label to rename it.",
  Delete: "Click a vertex, an edge or a label to delete it.",
};
const MOST_LETTERS = 60;
const OWN = `${Math.random()}-`; // starts the stamp of each drawing that this tab sends
// These outlive the view, so that Undo still works after a visit to another page.
const history = new History();
const stamps = { sent: 0, loaded: 0, seen: "" };

class Editor {
  tool = "Draw";
  label = 0;
  warning = "";
  drawn = "";
  isPressed = false;

  /** @param {Root} root @param {Data} data @param {Vis} vis */
  constructor(root, data, vis) {
    this.root = root;
    this.data = data;
    this.tools = make("div", { class: "klsf-draw-tools", role: "group", "aria-label": "Tools" });
    this.labels = make("div", { class: "klsf-legend", role: "group", "aria-label": "Labels" });
    this.canvas = make("div", { class: "klsf-draw-sheet" });
    this.hint = make("p", { class: "klsf-draw-hint", role: "status" });
    root.classList.add("klsf-draw");
    root.append(this.tools, this.labels, this.canvas, this.hint);
    this.sheet = new Sheet(this.canvas, vis, data.sheet, {
      click: (vertex, edge, position) => this.click(vertex, edge, position),
      join: (from, to) => this.join([from, to, this.label]),
      move: (vertex, position) =>
        this.edit({ positions: history.present.positions.with(vertex, position) }),
    });
    // The buttons are drawn anew after each edit, so one listener serves them all.
    root.addEventListener("click", ({ target }) => {
      const button = target instanceof Element && target.closest("button");
      if (button && button.dataset.label) this.clickLabel(Number(button.dataset.label), button);
      else if (button) this.press(button.name);
    });
    const ended = new AbortController();
    const onKey = (/** @type {KeyboardEvent} */ event) =>
      root.isConnected ? this.pressKey(event) : ended.abort();
    addEventListener("keydown", onKey, { signal: ended.signal });
    this.canvas.addEventListener("pointerdown", () => (this.isPressed = true), true);
    const release = () => {
      if (this.isPressed) setTimeout(() => this.show());
      this.isPressed = false;
    };
    for (const name of ["pointerup", "pointercancel"])
      addEventListener(name, release, { capture: true, signal: ended.signal });
    new ResizeObserver(() => this.show()).observe(this.canvas);
  }

  /** @param {Partial<Drawing>} changes */
  edit(changes) {
    history.add({ ...history.present, ...changes });
    this.send();
  }

  send() {
    this.root.tell({ stamp: `${OWN}${++stamps.sent}`, drawing: history.present });
    this.warn("");
  }

  /** Says why nothing happened, in the place of the hint. @param {string} warning */
  warn(warning) {
    this.warning = warning;
    this.show();
  }

  /** @param {string} name */
  press(name) {
    const steps = { Undo: -1, Redo: 1 }[name];
    if (steps && history.canMove(steps)) {
      history.place += steps;
      this.send();
    } else if (name === "New drawing") {
      [this.tool, this.label] = ["Draw", 0];
      this.sheet.forgetFrame();
      this.edit(this.data.blank);
    } else if (name === "Add a label") {
      [this.tool, this.label] = ["Draw", history.present.labels.length];
      this.edit(withLabel(history.present, this.data.newLabels));
    } else if (name in TOOLS) {
      this.tool = name;
      this.warn("");
    }
  }

  /** @param {KeyboardEvent} event */
  pressKey(event) {
    const isTyping = event.target instanceof Element && event.target.closest("input, textarea");
    const name = { z: event.shiftKey ? "Redo" : "Undo", y: "Redo" }[event.key?.toLowerCase()];
    if (!name || isTyping || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    this.press(name);
  }

  /** @param {number | undefined} vertex @param {number | undefined} edge @param {number[]} position */
  click(vertex, edge, position) {
    const { present } = history;
    if (vertex !== undefined) {
      if (this.tool === "Delete") this.edit(without(present, "vertices", vertex));
      if (this.tool !== "Rename") return;
      const { x, y } = this.sheet.network.canvasToDOM(this.sheet.places[vertex]);
      this.rename("vertices", vertex, x + this.canvas.offsetLeft, y + this.canvas.offsetTop);
    } else if (edge !== undefined) {
      if (this.tool === "Delete") this.edit({ edges: present.edges.toSpliced(edge, 1) });
      if (this.tool === "Draw") this.join(present.edges[edge].with(2, this.label), edge);
    } else if (this.tool === "Draw") {
      const { vertices: most } = this.data.most;
      if (present.vertices.length < most) this.edit(withVertex(present, position));
      else this.warn(`A drawing may have ${most} vertices.`);
    }
  }

  /** Adds an edge, or puts it in the place of another. @param {number[]} edge @param {number} place */
  join(edge, place = history.present.edges.length) {
    const { vertices, labels, edges } = history.present;
    const [u, v, label] = [vertices[edge[0]], vertices[edge[1]], labels[edge[2]]];
    if (hasEdge(history.present, edge))
      this.warn(`${u} and ${v} already have an edge with the label ${label}.`);
    else if (place >= this.data.most.edges)
      this.warn(`A drawing may have ${this.data.most.edges} edges.`);
    else this.edit({ edges: edges.toSpliced(place, 1, edge) });
  }

  /** @param {number} label @param {HTMLElement} button */
  clickLabel(label, button) {
    if (this.tool === "Rename") {
      const top = button.offsetTop - this.labels.scrollTop + button.offsetHeight / 2;
      this.rename("labels", label, button.offsetLeft + button.offsetWidth / 2, top);
    } else if (this.tool !== "Delete") {
      [this.tool, this.label] = ["Draw", label];
      this.warn("");
    } else if (history.present.labels.length > 1)
      this.edit(without(history.present, "labels", label));
    else this.warn("A drawing needs at least one label.");
  }

  /** Opens a field for a name, around a point of the view. @param {"vertices" | "labels"} list @param {number} place @param {number} x @param {number} y */
  rename(list, place, x, y) {
    const names = history.present[list];
    const field = make("input", { "aria-label": "New name", maxlength: MOST_LETTERS });
    field.value = names[place];
    field.style.cssText = `left: clamp(0px, ${x}px - 4.5em, 100% - 9em); top: calc(${y}px - 1em)`;
    field.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") field.value = names[place];
      if (key === "Escape" || key === "Enter") field.blur();
    });
    field.addEventListener("blur", () => {
      const name = field.value.trim().toWellFormed();
      field.remove();
      if (!name || name === names[place] || names !== history.present[list]) return;
      if (names.includes(name)) this.warn(`The name ${name} is already used.`);
      else this.edit({ [list]: names.with(place, name) });
    });
    // After the click that opened it, which would take the focus away again.
    setTimeout(() => {
      this.root.append(field);
      field.focus();
      field.select();
    });
  }

  /** @param {ReturnType<typeof themeOf>} theme @returns {Look[]} */
  looks(theme) {
    const known = new Map(this.data.looks.map(([name, ...look]) => [name, look]));
    return history.present.labels.map((name) => {
      const [light, dark, dashes] = known.get(name) ?? ["#98a2b3", "#98a2b3", []];
      return { name, colour: theme.isDark ? dark : light, dashes };
    });
  }

  /** @param {Look[]} looks */
  showButtons(looks) {
    /** @param {string} name @param {Record<string, boolean>} more */
    const button = (name, more = {}) => make("button", { name, ...more }, name);
    const unless = (/** @type {boolean} */ isUseful) => ({ "aria-disabled": !isUseful });
    const focused = this.root.contains(document.activeElement) && document.activeElement;
    renewChildren(this.tools, [
      ...Object.keys(TOOLS).map((name) => button(name, { "aria-pressed": name === this.tool })),
      button("Undo", unless(history.canMove(-1))),
      button("Redo", unless(history.canMove(1))),
      button("New drawing", unless(history.present.vertices.length > 0)),
    ]);
    const chips = looks.map((look, at) => {
      const attributes = {
        name: `label ${at}`,
        "data-label": at,
        "aria-pressed": at === this.label,
      };
      return make("button", attributes, swatch(look), make("b", {}, look.name));
    });
    renewChildren(this.labels, [...chips, button("Add a label")]);
    if (focused instanceof HTMLButtonElement && !focused.isConnected)
      [...this.root.querySelectorAll("button")].find(({ name }) => name === focused.name)?.focus();
  }

  show() {
    const { present } = history;
    const theme = themeOf(this.root);
    const looks = this.looks(theme);
    this.label = Math.min(this.label, looks.length - 1);
    this.showButtons(looks);
    this.hint.textContent = this.warning || TOOLS[this.tool];
    this.hint.classList.toggle("klsf-warning", Boolean(this.warning));
    this.canvas.dataset.tool = this.tool;
    // The page's answer to an edit may come during the next drag, and drawing would break that.
    if (this.isPressed) return;
    const size = [this.canvas.clientWidth, this.canvas.clientHeight, theme.fontSize];
    const wanted = JSON.stringify([
      present,
      looks,
      size,
      stamps.loaded,
      theme.ink,
      this.tool,
      this.label,
    ]);
    if (wanted === this.drawn) return;
    this.drawn = wanted;
    this.sheet.show(present, looks, theme);
    this.sheet.use(this.tool, looks[this.label]);
  }
}

/** @param {Root} root @param {Data} data @param {Vis} vis */
export function draw(root, data, vis) {
  if (!data.stamp.startsWith(OWN) && data.stamp !== stamps.seen) {
    history.add(data.drawing);
    stamps.loaded++;
    root.editor?.sheet.forgetFrame();
  }
  stamps.seen = data.stamp;
  root.editor ??= new Editor(root, data, vis);
  root.editor.data = data;
  root.editor.show();
}
