// Private zones: places inside which buddies cannot tell one spot from another.
import { button, card, el, field, form, hint, row, select, submit, valueOf } from '../js/dom.js';
import { act, change, decide, press, store } from '../js/store.js';
import * as words from '../js/words.js';
import { mapCentre } from '../map/view.js';

/** @import {Drawing, State} from '../js/types.js' */

const USUAL_RADIUS = 500;
const USUAL_SQUARE = 800;

/** @param {NonNullable<Drawing['home']>} home */
async function roundHome(home) {
  change({ drawing: { points: [], radius: 0, home } });
  const made = home.lat === undefined ? undefined : await act('home-zone', home);
  if (made && store.drawing?.home === home) {
    change({ drawing: { points: made.zone.points, radius: 0, home, holdsUser: made.holdsUser } });
  }
}

/**
 * A click on the map while a zone is being drawn.
 * @param {{lat: number, lng: number}} point
 */
export function drawAt({ lat, lng }) {
  const { points, radius, home } = /** @type {Drawing} */ (store.drawing);
  if (home) {
    roundHome({ ...home, lat, lon: lng - 360 * Math.round(lng / 360) });
  } else {
    change({ drawing: { points: [...(radius > 0 ? [] : points), [lat, lng]], radius } });
  }
}

/** @param {State} state */
export function zones({ zones: all, groups, place }) {
  if (store.drawing) {
    return drawing(store.drawing, all.some(({ name }) => name === 'Home'));
  }
  const hideHome = () => roundHome({ lat: place?.lat, lon: place?.lon, size: USUAL_SQUARE });
  const draw = (/** @type {number} */ radius) => () => change({ drawing: { points: [], radius } });
  return card('Private zones',
    hint('While you are in a zone, buddies can learn only that you are somewhere in it.'),
    all.map(({ name, points, radius }) => el('div.row.inline.zone', { key: name },
      el('span.words', null, el('b', null, name),
        el('small', null, radius > 0 ? `A circle of ${words.distance(radius)} radius` : `An area with ${points.length} corners`)),
      button('Remove', () => press('remove-zone', { name }), 'bare'))),
    groups.filter(({ exposedZones }) => exposedZones.length > 0).map(({ name, exposedZones }) => el('p.error', null,
      `“${exposedZones.join('” and “')}” cannot hide you from “${name}”. Change that group, and choose a size from the list.`)),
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

/**
 * @param {Drawing} zone
 * @param {boolean} hasHome
 */
function drawing({ points, radius, home, holdsUser }, hasHome) {
  const stop = () => change({ drawing: undefined });
  const guide = !home ? (radius > 0 ? 'Click its centre on the map.' : 'Click each of its corners on the map.')
    : points.length === 0 ? 'Click your home on the map.'
      : holdsUser ? 'The zone holds the place where you are now. If your home is elsewhere, click it on the map.'
        : 'The zone is round the spot that you chose. You are not in it now.';
  return card(home ? 'Hide my home' : 'A new private zone', form('zone', async ({ name }) => {
    if (await decide('add-zone', { name, zone: JSON.stringify({ points, radius }) })) {
      stop();
    }
  },
  el('p', { id: 'guide' }, guide),
  field('Its name, which only you see', { name: 'name', maxLength: 40, defaultValue: home && !hasHome ? 'Home' : '', placeholder: 'Clinic' }),
  home && lengths('Hide it in a square of', [400, USUAL_SQUARE, 1600], home.size, (size) => roundHome({ ...home, size })),
  radius > 0 && lengths('Its radius', [250, USUAL_RADIUS, 1000, 2000], radius, (chosen) => change({ drawing: { points, radius: chosen } })),
  hint('Buddies in Seek or Hash mode get the zone’s outline, so they learn that the area matters to you. '
    + 'A zone cannot take back what they have already seen.', !home && ' Do not centre it on what you are hiding.'),
  row(
    points.length >= (radius > 0 ? 1 : 3) && submit(home ? 'Hide it' : 'Save the zone'),
    button('Cancel', stop),
    !home && radius === 0 && points.length > 0 && button('Undo', () => change({ drawing: { points: points.slice(0, -1), radius } })),
    button('Use the map’s centre', () => drawAt(mapCentre()), 'bare'))));
}
