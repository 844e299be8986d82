// Private zones: places inside which buddies cannot tell one spot from another.
import { post } from '../js/api.js';
import { button, card, el, form, hint, row, select, submit, valueOf } from '../js/dom.js';
import { act, change, store, toast } from '../js/store.js';
import * as words from '../js/words.js';
import { mapCentre } from '../map/view.js';

/** @import {State, Zone} from '../js/types.js' */

const USUAL_RADIUS = 500;
const USUAL_SQUARE = 800;

/** @typedef {{lat?: number, lon?: number, size: number}} Home */

/** @type {Home} */
let home = { size: USUAL_SQUARE };

/** @param {Partial<Home>} patch */
async function roundHome(patch) {
  const wanted = { ...home, ...patch };
  home = wanted;
  change({ home: true, drawing: { points: [], radius: 0 } });
  const zone = wanted.lat === undefined ? undefined : await act('home-zone', wanted);
  if (zone && home === wanted && store.drawing) {
    change({ drawing: zone });
  }
}

/**
 * A click on the map while a zone is being drawn.
 * @param {{lat: number, lng: number}} point
 */
export function drawAt({ lat, lng }) {
  const { points, radius } = /** @type {Zone} */ (store.drawing);
  if (store.home) {
    roundHome({ lat, lon: lng - 360 * Math.round(lng / 360) });
  } else {
    change({ drawing: { points: [...(radius > 0 ? [] : points), [lat, lng]], radius } });
  }
}

/** @param {State} state */
export function zones({ zones: all, groupsWithoutZones, place }) {
  if (store.drawing) {
    return drawing(store.drawing);
  }
  const hideHome = () => roundHome({ lat: place?.lat, lon: place?.lon, size: USUAL_SQUARE });
  const draw = (/** @type {number} */ radius) => () => change({ home: false, drawing: { points: [], radius } });
  return card('Private zones',
    hint('While you are in a zone, buddies can learn only that you are somewhere in it.'),
    all.map((zone) => el('div.row.inline.zone', { key: JSON.stringify(zone) },
      el('span', null, zone.radius > 0 ? `A circle of ${words.distance(zone.radius)} radius` : `An area with ${zone.points.length} corners`),
      button('Remove', () => act('remove-zone', { zone: JSON.stringify(zone) }), 'bare'))),
    groupsWithoutZones.length > 0 && el('p.error', null, `These zones do not hide you from “${groupsWithoutZones.join('”, “')}”. `
      + 'Change that group, and choose a size from the list.'),
    row(button('Hide my home', hideHome, all.length === 0 ? 'primary' : 'plain'), button('Draw a circle', draw(USUAL_RADIUS)), button('Draw an area', draw(0))));
}

/**
 * @param {string} label
 * @param {number[]} metres
 * @param {number} chosen
 * @param {(metres: number) => unknown} choose
 */
function lengths(label, metres, chosen, choose) {
  return select(label, { name: 'size', onChange: (/** @type {Event} */ event) => choose(Number(valueOf(event))) },
    metres.map((each) => [String(each), words.distance(each)]), String(chosen));
}

/** @param {Zone} zone */
function drawing({ points, radius }) {
  const stop = () => change({ drawing: undefined });
  const guide = !store.home ? (radius > 0 ? 'Click its centre on the map.' : 'Click each of its corners on the map.')
    : home.lat === undefined ? 'Click your home on the map.'
      : 'The zone holds the place where you are now. If your home is elsewhere, click it on the map.';
  return card(store.home ? 'Hide my home' : 'A new private zone', form('zone', async () => {
    await post('add-zone', { zone: JSON.stringify({ points, radius }) });
    toast('Saved. It counts from your next update.');
    stop();
  },
  el('p', null, guide),
  store.home && lengths('Hide it in a square of', [400, USUAL_SQUARE, 1600], home.size, (size) => roundHome({ size })),
  radius > 0 && lengths('Its radius', [250, USUAL_RADIUS, 1000, 2000], radius, (chosen) => change({ drawing: { points, radius: chosen } })),
  hint('Buddies in Seek or Hash mode get the zone’s outline, so they learn that the area matters to you. '
    + 'A zone cannot take back what they have already seen.', !store.home && ' Do not centre it on what you are hiding.'),
  row(
    points.length >= (radius > 0 ? 1 : 3) && submit(store.home ? 'Hide it' : 'Save the zone'),
    button('Cancel', stop),
    !store.home && radius === 0 && points.length > 0 && button('Undo', () => change({ drawing: { points: points.slice(0, -1), radius } })),
    button('Use the map’s centre', () => drawAt(mapCentre()), 'bare'))));
}
