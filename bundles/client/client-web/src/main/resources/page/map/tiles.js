// Street tiles. They come through the user's client with the token, which an image element could not send.

import * as L from '/vendor/leaflet-src.esm.js';
import { request } from '../js/api.js';

import { SIZE, blankTile } from './canvas.js';
import { drawVectorTile, readVectorTile } from './vector.js';

class StreetLayer extends L.GridLayer {
  /** Keeps one source's tiles apart from another's in the browser's cache. */
  source = '';

  /**
   * @param {L.Coords} tile
   * @param {L.DoneCallback} done
   */
  createTile({ z, x, y }, done) {
    const { canvas, pen } = blankTile();
    request(`tiles/${z}/${x}/${y}?${encodeURIComponent(this.source)}`, { priority: 'low' })
      .then((response) => response.blob())
      .then((picture) => createImageBitmap(picture))
      .then((bitmap) => pen.drawImage(bitmap, 0, 0, SIZE, SIZE))
      .then(() => done(undefined, canvas), (error) => done(error, canvas));
    return canvas;
  }
}

/** Beyond the file's last zoom it draws a part of that tile, so that lines stay sharp. */
class VectorLayer extends L.GridLayer {
  deepest = 0;

  /** @type {Map<string, Promise<import('./vector.js').Feature[]>>} */
  recent = new Map();

  /**
   * @param {L.Coords} tile
   * @param {L.DoneCallback} done
   */
  createTile({ z, x, y }, done) {
    const { canvas, pen } = blankTile();
    const parts = 2 ** Math.max(0, z - this.deepest);
    const path = `tiles/${Math.min(z, this.deepest)}/${Math.floor(x / parts)}/${Math.floor(y / parts)}`;
    const features = this.recent.get(path)
      ?? request(path, { priority: 'low' }).then((response) => response.arrayBuffer()).then(readVectorTile);
    this.recent = new Map([...this.recent].slice(-8)).set(path, features);
    features
      .then((all) => drawVectorTile(pen, all, z, SIZE * parts, [(x % parts) * SIZE, (y % parts) * SIZE]))
      .then(() => done(undefined, canvas), (error) => done(error, canvas));
    return canvas;
  }
}

/** @param {import('../js/types.js').Streets} streets */
export function streetLayer({ place, minZoom, maxZoom, vector }) {
  const options = { pane: 'streets', minZoom, updateWhenIdle: true };
  return vector
    ? Object.assign(new VectorLayer(options), { deepest: maxZoom })
    : Object.assign(new StreetLayer({ ...options, maxNativeZoom: maxZoom }), { source: place });
}
