// Street tiles. They come through the user's client with the token, which an image element could not send.

import * as L from '/vendor/leaflet-src.esm.js';
import { request } from '../js/api.js';

const SIZE = 256;

class StreetLayer extends L.GridLayer {
  /** Keeps one source's tiles apart from another's in the browser's cache. */
  source = '';

  /**
   * @param {L.Coords} tile
   * @param {L.DoneCallback} done
   */
  createTile({ z, x, y }, done) {
    const canvas = Object.assign(document.createElement('canvas'), { width: SIZE, height: SIZE });
    request(`tiles/${z}/${x}/${y}?${encodeURIComponent(this.source)}`, { priority: 'low' })
      .then((response) => response.blob())
      .then((picture) => createImageBitmap(picture))
      .then((bitmap) => canvas.getContext('2d')?.drawImage(bitmap, 0, 0, SIZE, SIZE))
      .then(() => done(undefined, canvas), (error) => done(error, canvas));
    return canvas;
  }
}

/** @param {import('../js/types.js').Streets} streets */
export function streetLayer({ place, minZoom, maxZoom }) {
  const layer = new StreetLayer({ pane: 'streets', minZoom, maxNativeZoom: maxZoom, updateWhenIdle: true });
  layer.source = place;
  return layer;
}
