// Puts each component at the free spot nearest its old one. Lengths are in vertex spacings.

/** @import { Point } from "../data" */
import { boxOf, clamp, shifted } from "../common/points.js";

const CELL = 1 / 3;
const REACH = 3; // how many cells around a vertex record their distance to it

export class FloorPlan {
  /** The plan is centred on the origin. @param {number} width @param {number} height */
  constructor(width, height) {
    this.width = width;
    this.height = height;
    this.columns = Math.ceil(width / CELL) + 1;
    this.rows = Math.ceil(height / CELL) + 1;
    this.room = new Float32Array(this.columns * this.rows).fill(Infinity);
    /** @type {Point[]} Every shift worth trying, the shortest first. */
    this.shifts = [];
    for (let row = -this.rows; row <= this.rows; row++) {
      for (let column = -this.columns; column <= this.columns; column++) {
        this.shifts.push({ x: column * CELL, y: row * CELL });
      }
    }
    this.shifts.sort((a, b) => a.x * a.x + a.y * a.y - b.x * b.x - b.y * b.y);
  }

  /** @param {number} x @param {number} y @returns {number} Its cell, or −1 outside. */
  cellAt(x, y) {
    const column = Math.round((x + this.width / 2) / CELL);
    const row = Math.round((y + this.height / 2) / CELL);
    const isInside = column >= 0 && row >= 0 && column < this.columns && row < this.rows;
    return isInside ? row * this.columns + column : -1;
  }

  /**
   * Places one component. If there is no room, it accepts a smaller and smaller clearance.
   * @param {Point[]} wanted @param {number} clearance @returns {Point[]}
   */
  place(wanted, clearance) {
    const box = boxOf(wanted);
    const points = shifted(wanted, {
      x: clamp(box.left, -this.width / 2, this.width / 2 - box.width) - box.left,
      y: clamp(box.top, -this.height / 2, this.height / 2 - box.height) - box.top,
    });
    for (const share of [1, 0.7, 0.4]) {
      const isFree = (/** @type {Point} */ by) =>
        points.every(({ x, y }) => this.room[this.cellAt(x + by.x, y + by.y)] >= share * clearance);
      const shift = this.shifts.find(isFree);
      if (shift) return shifted(points, shift);
    }
    return points;
  }

  /** @param {Point} point */
  occupy({ x, y }) {
    for (let down = -REACH; down <= REACH; down++) {
      for (let across = -REACH; across <= REACH; across++) {
        const cell = this.cellAt(x + across * CELL, y + down * CELL);
        if (cell >= 0) this.room[cell] = Math.min(this.room[cell], Math.hypot(across, down) * CELL);
      }
    }
  }
}
