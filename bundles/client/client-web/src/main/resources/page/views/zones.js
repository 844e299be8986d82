// Private zones: places inside which buddies cannot tell one spot from another.
import { post } from '../js/api.js';
import { button, card, el, form, hint, row, select, submit, valueOf } from '../js/dom.js';
import { act, change, store, toast } from '../js/store.js';
import * as words from '../js/words.js';
import { mapCentre } from '../map/view.js';

/** @import {State, Zone} from '../js/types.js' */

const USUAL_RADIUS = 500;
const METRES_A_DEGREE = 111_320;

/** How far from the centre a home may lie, as a part of the radius. */
const OFF_CENTRE = 0.8;

/** @type {[number, number] | undefined} */
let home;

/** Drawn once, so that a change of size does not show the same home from another side. */
const [FAR, TURN] = [...crypto.getRandomValues(new Uint32Array(2))].map((number) => number / 2 ** 32);

/**
 * Buddies get the zone's outline. If the home were its centre, the zone would give the home away.
 * @param {number} radius
 * @returns {Zone}
 */
function roundHome(radius) {
  if (!home) {
    return { points: [], radius };
  }
  const degrees = (OFF_CENTRE * radius * Math.sqrt(FAR)) / METRES_A_DEGREE;
  const [lat, lon] = home;
  const angle = 2 * Math.PI * TURN;
  return { points: [[lat + degrees * Math.cos(angle), lon + (degrees * Math.sin(angle)) / Math.cos((lat * Math.PI) / 180)]], radius };
}

/**
 * A click on the map while a zone is being drawn.
 * @param {{lat: number, lng: number}} point
 */
export function drawAt({ lat, lng }) {
  const { points, radius } = /** @type {Zone} */ (store.drawing);
  home = [lat, lng];
  change({ drawing: store.home ? roundHome(radius) : { points: [...(radius > 0 ? [] : points), [lat, lng]], radius } });
}

/** @param {State} state */
export function zones({ zones: all, groupsWithoutZones, place }) {
  if (store.drawing) {
    return drawing(store.drawing);
  }
  const hideHome = () => {
    home = place && [place.lat, place.lon];
    change({ home: true, drawing: roundHome(USUAL_RADIUS) });
  };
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

/** @param {Zone} zone */
function drawing({ points, radius }) {
  const stop = () => change({ drawing: undefined });
  const resize = (/** @type {Event} */ event) => {
    const chosen = Number(valueOf(event));
    change({ drawing: store.home ? roundHome(chosen) : { points, radius: chosen } });
  };
  const guide = !store.home ? (radius > 0 ? 'Click its centre on the map.' : 'Click each of its corners on the map.')
    : points.length > 0 ? 'The circle holds the place where you are now, off its centre. If your home is elsewhere, click it on the map.'
      : 'Click your home on the map.';
  return card(store.home ? 'Hide my home' : 'A new private zone', form('zone', async () => {
    await post('add-zone', { zone: JSON.stringify({ points, radius }) });
    toast('Saved. The zone holds from your next update.');
    stop();
  },
  el('p', null, guide),
  radius > 0 && select('Its radius', { name: 'radius', onChange: resize }, [250, 500, 1000, 2000, 5000].map((metres) => [String(metres), words.distance(metres)]), String(radius)),
  hint('Your buddies get the zone’s outline, so they learn that the area matters to you.', radius > 0 && !store.home && ' Do not centre it on what you are hiding.'),
  row(
    points.length >= (radius > 0 ? 1 : 3) && submit(store.home ? 'Hide it' : 'Save the zone'),
    button('Cancel', stop),
    radius === 0 && points.length > 0 && button('Undo', () => change({ drawing: { points: points.slice(0, -1), radius } })),
    button('Use the map’s centre', () => drawAt(mapCentre()), 'bare'))));
}
