// Reads and draws a Mapbox Vector Tile. It knows the layers of Protomaps, OpenMapTiles and Shortbread.

import Pbf from '/pbf/index.js';
import { COLOURS, label } from './canvas.js';

/**
 * @typedef {object} Feature
 * @property {string} layer
 * @property {number} type
 * @property {Record<string, string>} tags
 * @property {[number, number][][]} lines with the tile's side as 1
 */

const [POINT, LINE, POLYGON] = [1, 2, 3];
const CLOSE_PATH = 7;
const STREETS = /road|transportation|street/;
const MAJOR = /highway|motorway|trunk|major|primary|secondary/;
const GREEN = /park|forest|wood|grass|garden|cemetery|meadow|scrub/;

/**
 * From the bottom to the top: the layers, the colour, and which of their features.
 * @type {[RegExp, string, RegExp?][]}
 */
const STYLES = [
  [/^earth$/, COLOURS.land],
  [/^(land|natural|park)/, '#dcebd3', GREEN],
  [/^(water|ocean)(?!.*(name|label))/, COLOURS.water],
  [/^building/, '#e6e2d9'],
  [/^boundar/, COLOURS.border],
  [/^(roads?|transportation|streets)$/, '#cfcbc1'],
];

/** @param {ArrayBuffer} bytes */
export function readVectorTile(bytes) {
  /** @type {Feature[]} */
  const features = [];
  const reader = new Pbf(new Uint8Array(bytes));
  reader.readFields((field) => {
    if (field === 3) {
      readLayer(reader).forEach((feature) => features.push(feature));
    }
  }, undefined);
  return features;
}

/** @param {Pbf} reader */
function readLayer(reader) {
  /** @type {{type: number, tags: number[], steps: number[]}[]} */
  const packed = [];
  /** @type {string[]} */
  const keys = [];
  /** @type {string[]} */
  const values = [];
  let [layer, extent] = ['', 4096];
  /** @param {Record<number, () => unknown>} fields what to do at each number; others are skipped */
  const message = (fields) => reader.readMessage((field) => fields[field]?.(), undefined);
  message({
    1: () => (layer = reader.readString()),
    2: () => {
      /** @type {typeof packed[0]} */
      const feature = { type: 0, tags: [], steps: [] };
      packed.push(feature);
      message({
        2: () => reader.readPackedVarint(feature.tags),
        3: () => (feature.type = reader.readVarint()),
        4: () => reader.readPackedVarint(feature.steps),
      });
    },
    3: () => keys.push(reader.readString()),
    4: () => {
      const index = values.push('') - 1;
      message({ 1: () => (values[index] = reader.readString()) });
    },
    5: () => (extent = reader.readVarint()),
  });
  return packed.map(({ type, tags, steps }) => ({
    layer,
    type,
    tags: Object.fromEntries(tags.flatMap((key, i) => (i % 2 ? [] : [[keys[key], values[tags[i + 1]]]]))),
    lines: linesOf(steps, extent),
  }));
}

/**
 * @param {number[]} steps commands with their counts, each followed by that many moves in zigzag coding
 * @param {number} extent
 */
function linesOf(steps, extent) {
  /** @type {Feature['lines']} */
  const lines = [];
  let [x, y, at] = [0, 0, 0];
  const move = () => (steps[at] >> 1) ^ -(steps[at++] & 1);
  while (at < steps.length) {
    const command = steps[at] & 7;
    for (let count = steps[at++] >> 3; command !== CLOSE_PATH && count > 0 && at < steps.length; count--) {
      x += move();
      y += move();
      if (command === 1) {
        lines.push([]);
      }
      lines.at(-1)?.push([x / extent, y / extent]);
    }
  }
  return lines;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Feature[]} features
 * @param {number} zoom
 * @param {number} side of the whole tile, in pixels
 * @param {[number, number]} corner of the part that is to be drawn
 */
export function drawVectorTile(pen, features, zoom, side, [left, top]) {
  if (features.length > 0) {
    pen.fillStyle = COLOURS.land;
    pen.fillRect(0, 0, side, side);
  }
  pen.translate(-left, -top);
  for (const [layers, colour, kinds] of STYLES) {
    Object.assign(pen, { fillStyle: colour, strokeStyle: colour });
    for (const { layer, type, tags, lines } of features) {
      const kind = `${layer} ${tags.kind ?? tags['pmap:kind'] ?? tags.class}`;
      if (type !== POINT && layers.test(layer) && (!kinds || kinds.test(kind))) {
        pen.beginPath();
        lines.forEach((line) => line.forEach(([x, y], i) => pen[i ? 'lineTo' : 'moveTo'](x * side, y * side)));
        pen.lineWidth = STREETS.test(layer) ? Math.max(0.6, (zoom - 12) * 0.6) * (MAJOR.test(kind) ? 2.2 : 1) : 1;
        pen[type === POLYGON ? 'fill' : 'stroke']();
      }
    }
  }
  drawNames(pen, features, side);
}

/**
 * Names places, and streets where a straight stretch is long enough. A name that would touch an earlier one is left out.
 * @param {CanvasRenderingContext2D} pen
 * @param {Feature[]} features
 * @param {number} side
 */
function drawNames(pen, features, side) {
  /** @type {[number, number, number][]} */
  const taken = [];
  const named = features.filter(({ layer, type, tags, lines }) =>
    tags.name && lines[0] && (type === POINT ? /^place/.test(layer) : type === LINE && STREETS.test(layer)));
  for (const { type, tags: { name }, lines } of named.sort((a, b) => a.type - b.type)) {
    const width = pen.measureText(name).width;
    const [{ x, y, dx, dy }] = lines.flatMap((line) => line.map(([east, south], i) => {
      const [toEast, toSouth] = line[i + 1] ?? line[i];
      return { x: (east + toEast) * side / 2, y: (south + toSouth) * side / 2, dx: (toEast - east) * side, dy: (toSouth - south) * side };
    })).sort((a, b) => Math.hypot(b.dx, b.dy) - Math.hypot(a.dx, a.dy));
    const inside = Math.min(x, y, side - x, side - y) > width / 2;
    if ((type === POINT || (inside && Math.hypot(dx, dy) > 0.7 * width))
        && taken.every(([otherX, otherY, other]) => Math.hypot(x - otherX, y - otherY) > (width + other) / 2)) {
      taken.push([x, y, width]);
      label(pen, name, x, y, Math.atan(dy / dx) || 0);
    }
  }
}
