// Untangles one tree, starting from where its vertices are. It uses the same method as
// kernels/stress.py, but runs in the browser, so that a change of forest needs no server.

/** @import { Point } from "../data" */

const EPOCHS = 24;
const LAST_STEP = 0.05;

/** Every pair's distance in the tree, as rows of (a, b, distance). @param {number[][]} neighbours */
function pairsOf(neighbours) {
  const count = neighbours.length;
  const pairs = new Uint16Array((3 * count * (count - 1)) / 2);
  let [filled, longest, seed] = [0, 1, 1];
  for (let source = 0; source < count; source++) {
    const distance = new Int16Array(count).fill(-1);
    distance[source] = 0;
    const queue = [source];
    for (const vertex of queue) {
      for (const next of neighbours[vertex]) {
        if (distance[next] >= 0) continue;
        distance[next] = distance[vertex] + 1;
        queue.push(next);
        if (next < source) continue;
        // The pairs are shuffled as they are added, in the same way each time.
        seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
        const row = 3 * Math.floor((seed / 2 ** 32) * (filled / 3 + 1));
        for (let column = 0; column < 3; column++) pairs[filled++] = pairs[row + column];
        pairs[row] = source;
        pairs[row + 1] = next;
        pairs[row + 2] = distance[next];
        longest = Math.max(longest, distance[next]);
      }
    }
  }
  return { pairs, longest };
}

/** Returns positions with edges about 1 long. @param {Point[]} start @param {number[][]} neighbours */
export function relax(start, neighbours) {
  const { pairs, longest } = pairsOf(neighbours);
  // A small shift separates vertices that start on one spot or in one line.
  const x = Float64Array.from(start, (place, at) => place.x + Math.cos(at) / 50);
  const y = Float64Array.from(start, (place, at) => place.y + Math.sin(at) / 50);
  const decay = Math.log(longest ** 2 / LAST_STEP) / (EPOCHS - 1);
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    const step = longest ** 2 * Math.exp(-decay * epoch);
    for (let row = 0; row < pairs.length; row += 3) {
      const a = pairs[row];
      const b = pairs[row + 1];
      const wanted = pairs[row + 2];
      const dx = x[a] - x[b];
      const dy = y[a] - y[b];
      const length = Math.sqrt(dx * dx + dy * dy) + 1e-9;
      const pull = (Math.min(step / (wanted * wanted), 1) * (length - wanted)) / (2 * length);
      x[a] -= pull * dx;
      y[a] -= pull * dy;
      x[b] += pull * dx;
      y[b] += pull * dy;
    }
  }
  return start.map((_, at) => ({ x: x[at], y: y[at] }));
}
