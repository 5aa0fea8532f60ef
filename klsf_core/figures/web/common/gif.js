// Writes an animated GIF. It follows the GIF89a specification, and needs no library or network.

const COLOURS = 255; // one more index stands for "as in the frame before"
const UNCHANGED = 255;
const [CLEAR, END, MOST_CODES] = [256, 257, 4096];

/** Returns a pixel's colour with 5 bits for each of red, green and blue. @param {Uint8ClampedArray} pixels @param {number} at */
const shadeAt = (pixels, at) =>
  ((pixels[at] >> 3) << 10) | ((pixels[at + 1] >> 3) << 5) | (pixels[at + 2] >> 3);

/** @param {number} shade */
const channelsOf = (shade) =>
  [shade >> 10, (shade >> 5) & 31, shade & 31].map((value) => Math.round((value * 255) / 31));

/** The colours of a whole GIF: the most common ones in some of its frames. */
class Palette {
  /** By shade: the index of the nearest colour, or -1 until that is needed. */
  nearest = new Int16Array(1 << 15).fill(-1);

  /** @param {ImageData[]} samples */
  constructor(samples) {
    const counts = new Uint32Array(1 << 15);
    for (const { data } of samples)
      for (let at = 0; at < data.length; at += 4) counts[shadeAt(data, at)]++;
    const common = [...counts.keys()].filter((shade) => counts[shade]);
    /** @type {number[][]} */
    this.colours = [];
    // Nearly equal colours share an entry, so that a rare but different colour still gets one.
    for (const shade of common.sort((a, b) => counts[b] - counts[a])) {
      const colour = channelsOf(shade);
      if (this.colours.length < COLOURS && this.search(colour).distance > 250)
        this.colours.push(colour);
    }
  }

  /** @param {number[]} colour */
  search([red, green, blue]) {
    let best = { index: 0, distance: Infinity };
    this.colours.forEach(([r, g, b], index) => {
      const distance = (r - red) ** 2 + (g - green) ** 2 + (b - blue) ** 2;
      if (distance < best.distance) best = { index, distance };
    });
    return best;
  }

  /** Returns a colour index for each pixel. @param {ImageData} image */
  indexed({ data }) {
    const { nearest } = this;
    const indices = new Uint8Array(data.length / 4);
    for (let at = 0; at < indices.length; at++) {
      const shade = shadeAt(data, 4 * at);
      if (nearest[shade] < 0) nearest[shade] = this.search(channelsOf(shade)).index;
      indices[at] = nearest[shade];
    }
    return indices;
  }

  table() {
    const bytes = new Uint8Array(3 * 256);
    bytes.set(this.colours.flat());
    return bytes;
  }
}

/** Compresses colour indices with LZW, the only method that a GIF allows. @param {Uint8Array} indices */
function compressed(indices) {
  /** @type {number[]} */
  const bytes = [];
  const codes = new Uint16Array(MOST_CODES << 8); // by the code of a run and the index after it
  let [buffer, filled, width, next, run] = [0, 0, 9, END + 1, indices[0]];
  const write = (/** @type {number} */ code) => {
    buffer |= code << filled;
    for (filled += width; filled >= 8; filled -= 8, buffer >>>= 8) bytes.push(buffer & 255);
  };
  write(CLEAR);
  for (let at = 1; at < indices.length; at++) {
    const key = (run << 8) | indices[at];
    if (codes[key]) {
      run = codes[key];
      continue;
    }
    write(run);
    run = indices[at];
    if (next === MOST_CODES) {
      write(CLEAR);
      codes.fill(0);
      [width, next] = [9, END + 1];
    } else {
      if (next === 1 << width) width++;
      codes[key] = next++;
    }
  }
  write(run);
  if (next === 1 << width && next < MOST_CODES) width++;
  write(END);
  return filled ? [...bytes, buffer] : bytes;
}

/** Cuts data into the blocks of a GIF, each with its length first. @param {number[]} bytes */
function inBlocks(bytes) {
  const blocks = [];
  for (let at = 0; at < bytes.length; at += 255) {
    const block = bytes.slice(at, at + 255);
    blocks.push(block.length, ...block);
  }
  return new Uint8Array([...blocks, 0]);
}

const twoBytes = (/** @type {number} */ number) => [number & 255, number >> 8];
const letters = (/** @type {string} */ text) => [...text].map((each) => each.charCodeAt(0));

export class Gif {
  /** @type {Uint8Array | null} */
  last = null;

  /** @param {ImageData[]} samples Frames that hold its colours. All frames have their size. */
  constructor(samples) {
    this.palette = new Palette(samples);
    this.size = [...twoBytes(samples[0].width), ...twoBytes(samples[0].height)];
    const repeatForEver = [0x21, 0xff, 11, ...letters("NETSCAPE2.0"), 3, 1, 0, 0, 0];
    this.parts = [
      new Uint8Array([...letters("GIF89a"), ...this.size, 0xf7, 0, 0]),
      this.palette.table(),
      new Uint8Array(repeatForEver),
    ];
  }

  get byteCount() {
    return this.parts.reduce((sum, part) => sum + part.length, 0);
  }

  /** Adds a frame. Only its changed pixels are stored. @param {ImageData} image @param {number} seconds */
  add(image, seconds) {
    const { last } = this;
    const indices = (this.last = this.palette.indexed(image));
    const changes = last ? indices.map((own, at) => (own === last[at] ? UNCHANGED : own)) : indices;
    const keepAndOverlay = [0x21, 0xf9, 4, 5, ...twoBytes(Math.round(100 * seconds)), UNCHANGED, 0];
    this.parts.push(
      new Uint8Array([...keepAndOverlay, 0x2c, 0, 0, 0, 0, ...this.size, 0, 8]),
      inBlocks(compressed(changes)),
    );
  }

  blob() {
    return new Blob([...this.parts, new Uint8Array([0x3b])], { type: "image/gif" });
  }
}
