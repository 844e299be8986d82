// The Leaflet map: what is drawn on it, and where it looks.

import * as L from '/vendor/leaflet-src.esm.js';
import { post } from '../js/api.js';
import { store } from '../js/store.js';
import * as words from '../js/words.js';
import { beside, distanceRings, me, region, zone } from './figures.js';
import { streetLayer } from './tiles.js';
import { worldLayer } from './world.js';

/** @import {Polygons, State} from '../js/types.js' */

/** From the bottom to the top. */
const LAYERS = ['world', 'streets', 'granules', 'rings', 'zones', 'buddies', 'seen', 'me'];

export class Chart {
  /** @type {Map<string, {version: string, layer: L.LayerGroup}>} */
  #layers = new Map();

  /** @type {State | undefined} */
  #state;

  /** @type {unknown} */
  #drawing;
  #framed = '';
  #focused = '';
  #granulesWanted = '';

  /**
   * @param {HTMLElement} element
   * @param {(point: L.LatLng) => void} onClick
   */
  constructor(element, onClick) {
    this.map = L.map(element, {
      center: [30, 0], zoom: 2, minZoom: 1, maxZoom: 21, zoomSnap: 0.25,
      attributionControl: false, doubleClickZoom: false, zoomAnimation: false, fadeAnimation: false,
    });
    LAYERS.forEach((name, index) => { this.map.createPane(name).style.zIndex = String(300 + index); });
    worldLayer().addTo(this.map);
    L.control.scale({ imperial: false }).addTo(this.map);
    this.map.on('click', ({ latlng }) => onClick(latlng));
    this.map.on('moveend', () => this.#state && this.map.getSize().y > 0 && this.#drawView(this.#state));
    this.resizing = new ResizeObserver(() => {
      this.map.invalidateSize();
      if (this.#state) {
        this.show(this.#state);
      }
    });
    this.resizing.observe(element);
  }

  centre() {
    return this.map.getCenter().wrap();
  }

  remove() {
    this.resizing.disconnect();
    this.map.remove();
  }

  /** @param {State} state */
  show(state) {
    const before = this.#state?.place;
    this.#state = state;
    if (this.map.getSize().y === 0) {
      this.#framed = '';
      return;
    }
    const { place, threshold, streets } = state;
    const subject = place ? `${threshold} ${store.preview?.spec}` : '';
    if (subject !== this.#framed) {
      this.#framed = subject;
      this.frame(state);
    } else if (place && (place.lat !== before?.lat || place.lon !== before?.lon)
        && !this.map.getBounds().contains([place.lat, place.lon])) {
      this.frame(state);
    }
    if ((store.route.buddy ?? '') !== this.#focused) {
      this.#focused = store.route.buddy ?? '';
      this.frame(state);
    }
    const own = state.buddies.find(({ address }) => address === store.route.buddy)?.threshold;
    this.#draw('streets', streets, () => (streets.kind === 'NONE' ? [] : [streetLayer(streets)]));
    this.#draw('me', [place?.lat, place?.lon, place?.acc, own ?? threshold], () => (place ? me(place, own ?? threshold) : []));
    if (store.drawing?.home && store.drawing !== this.#drawing && store.drawing.points.length) {
      this.map.fitBounds(L.latLngBounds(store.drawing.points).pad(0.2), { animate: false });
    }
    this.#drawing = store.drawing;
    const { picked } = store;
    this.#draw('picked', picked, () => (picked ? [L.circleMarker(picked, { pane: 'me', className: 'picked', radius: 8, interactive: false })] : []));
    const zones = store.route.tab === 'sharing' ? [...state.zones, store.drawing] : [];
    this.#draw('zones', zones, () => zones.flatMap((each) => (each ? zone(each) : [])));
    this.#drawView(state);
  }

  /**
   * Shows the threshold circle, the region that is previewed, and the buddy who is open.
   * @param {State} state
   */
  frame({ place, threshold, buddies }) {
    const buddy = buddies.find(({ address }) => address === store.route.buddy);
    const shapes = [store.preview?.shape, store.shapes.get(buddy?.heard?.shape ?? '')];
    if (place) {
      const bounds = L.latLng(place.lat, place.lon).toBounds(Math.min(4.6 * (buddy?.threshold ?? threshold), 2e7));
      for (const corner of beside(shapes.flatMap((shape) => shape?.polygons ?? []), place.lon).flat(2)) {
        bounds.extend(corner);
      }
      this.map.fitBounds(bounds, { animate: false, padding: [8, 8] });
    }
  }

  /**
   * Draws what depends on where the map looks.
   * @param {State} state
   */
  #drawView(state) {
    const { place } = state;
    const view = this.map.getBounds();
    const longitude = view.getCenter().lng;
    const radius = this.map.distance(view.getCenter(), view.getNorthEast());
    this.#draw('rings', [place?.lat, place?.lon, this.map.getZoom(), state.threshold],
      () => (place ? distanceRings(place, radius, state.threshold) : []));

    const preview = store.preview;
    const seen = preview ? [] : gather(state.paused ? [] : state.groups.map(({ shape, name }) => [shape, name, 'seen']));
    this.#draw('seen', [seen, preview?.shape?.polygons[0]?.[0]?.[0], preview?.spec, Math.round(longitude / 90)], () => (preview
      ? region(preview.shape, 'seen', 'seen.preview', 'They would see this', longitude)
      : seen.flatMap(({ key, names }) =>
        region(store.shapes.get(key), 'seen', 'seen', `Seen by “${names.join('”, “')}”`, longitude))));

    const areas = gather(state.buddies.map(({ heard, address }) =>
      [heard?.shape, words.shortName(address, state.user), `${heard?.proximity}.${heard?.mode}`.toLowerCase()]));
    this.#draw('buddies', [areas, Math.round(longitude / 90)], () => areas.flatMap(({ key, names, look }) =>
      region(store.shapes.get(key), 'buddies', look,
        names.join(', ') + (look.endsWith('hash') ? ': somewhere in here' : ''), longitude)));

    const specs = preview ? [preview.spec] : [...new Set(state.groups.map((group) => group.granularity))];
    this.#drawGranules(specs, view.getCenter(), radius);
  }

  /**
   * @param {string[]} specs
   * @param {L.LatLng} centre
   * @param {number} radius
   */
  async #drawGranules(specs, centre, radius) {
    const wanted = JSON.stringify([specs, centre, radius]);
    if (wanted === this.#granulesWanted) {
      return;
    }
    this.#granulesWanted = wanted;
    const { lat, lng: lon } = centre.wrap();
    /** @type {Polygons[]} */
    const meshes = await Promise.all(specs.map((granularity) =>
      post('granules', { granularity, lat, lon, radius }).catch(() => [])));
    if (wanted === this.#granulesWanted) {
      this.#draw('granules', wanted, () => meshes.map((polygons) =>
        L.polygon(beside(polygons, centre.lng), { pane: 'granules', className: 'granules', interactive: false })));
    }
  }

  /**
   * Replaces a layer, unless it already shows that version.
   * @param {string} name
   * @param {unknown} shows
   * @param {() => L.Layer[]} figures
   */
  #draw(name, shows, figures) {
    const version = JSON.stringify(shows);
    const old = this.#layers.get(name);
    if (old?.version !== version) {
      old?.layer.remove();
      this.#layers.set(name, { version, layer: L.layerGroup(figures()).addTo(this.map) });
    }
  }
}

/**
 * Gives one entry, with all of the names, to those who have one shape.
 * @param {[key: string | undefined, name: string, look: string][]} entries
 */
function gather(entries) {
  /** @type {Map<string, {key: string, names: string[], look: string}>} */
  const gathered = new Map();
  for (const [key, name, look] of entries) {
    if (key) {
      const names = gathered.get(key + look)?.names ?? [];
      gathered.set(key + look, { key, names: [...names, name], look });
    }
  }
  return [...gathered.values()];
}
