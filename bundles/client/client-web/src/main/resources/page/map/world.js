// Coasts, borders and large cities, from a file that ships with the page. scripts/world.js makes it.

import * as L from '/vendor/leaflet-src.esm.js';
import { COLOURS, SIZE, blankTile, label } from './canvas.js';

/** Closer than this, a coast that is off by kilometres would put people in the sea. */
const MAX_ZOOM = 9;
const HALF_LABEL = 80;

/** @typedef {{side: number, land: string, borders: string, cities: [name: string, x: number, y: number, zoom: number][]}} World */

class WorldLayer extends L.GridLayer {
  world = fetch('/map/world.json')
    .then((response) => /** @type {Promise<World>} */ (response.json()))
    .then((world) => ({ ...world, land: new Path2D(world.land), borders: new Path2D(world.borders) }));

  /**
   * @param {L.Coords} tile
   * @param {L.DoneCallback} done
   */
  createTile({ z, x, y }, done) {
    const { canvas, pen } = blankTile();
    this.world.then(({ side, land, borders, cities }) => {
      const scale = (SIZE * 2 ** z) / side;
      pen.fillStyle = COLOURS.water;
      pen.fillRect(0, 0, SIZE, SIZE);
      pen.translate(-x * SIZE, -y * SIZE);
      pen.save();
      pen.scale(scale, scale);
      Object.assign(pen, { fillStyle: COLOURS.land, strokeStyle: COLOURS.border, lineWidth: 0.75 / scale });
      pen.fill(land, 'evenodd');
      pen.stroke(borders);
      pen.restore();
      pen.fillStyle = COLOURS.text;
      for (const [name, east, south, zoom] of cities) {
        const [left, top] = [east * scale, south * scale];
        if (zoom <= z && Math.max(Math.abs(left - (x + 0.5) * SIZE), Math.abs(top - (y + 0.5) * SIZE)) < SIZE / 2 + HALF_LABEL) {
          pen.fillRect(left - 1.5, top - 1.5, 3, 3);
          label(pen, name, left, top - 9);
        }
      }
    }).then(() => done(undefined, canvas), (error) => done(error, canvas));
    return canvas;
  }
}

export function worldLayer() {
  return new WorldLayer({ pane: 'world', maxZoom: MAX_ZOOM });
}
