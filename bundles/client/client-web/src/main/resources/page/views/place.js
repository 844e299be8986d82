// Where the user is, and the ways to say so.

import { inApp } from '../js/bridge.js';
import { button, el, field, form, hint, option, row, submit } from '../js/dom.js';
import { follow, hold, isFollowing, isHolding, moveTo } from '../js/locate.js';
import { change } from '../js/store.js';
import * as words from '../js/words.js';
import { mapCentre } from '../map/view.js';
import { needs } from './device.js';

const SOURCES = { TERMINAL: 'Set in the terminal', PAGE: 'Set', BROWSER: 'From this browser', DEVICE: 'From your receiver or phone' };

/** @param {import('../js/types.js').State} state */
export function place({ place: fix }) {
  if (inApp) {
    return fromPhone(fix);
  }
  if (!fix) {
    return el('section.card.step', { key: 'unplaced', id: 'place', tabIndex: -1 },
      el('h2', null, 'Say where you are'),
      hint('Your exact position stays on this computer. Until you have one, every answer is unknown, and so are you to your buddies.'),
      controls(false));
  }
  const detail = [
    SOURCES[fix.source],
    words.ago(fix.time),
    fix.acc > 0 && `± ${words.distance(Math.round(fix.acc))}`,
  ].filter(Boolean).join(' ');
  const expires = !isFollowing() && fix.expires;
  return el('div.card.stack', { key: 'placed', id: 'place', tabIndex: -1 },
    el('details.me', null,
      el('summary', null, el('span.dot'), el('span.words', null, el('b', null, 'Your position'), el('small', null, detail))),
      controls(true)),
    isFollowing() && fix.source !== 'BROWSER'
      && hint(`The browser has given no usable position so far. This one expires in ${words.countdown(fix.expires)}.`),
    expires && option('Keep me here',
      isHolding() ? 'While this page is open.' : `Otherwise it expires in ${words.countdown(expires)}, and you become unknown.`,
      { type: 'checkbox', name: 'hold', checked: isHolding(), onChange: () => hold(!isHolding()) }));
}

/** @param {import('../js/types.js').Place | undefined} fix */
function fromPhone(fix) {
  return needs() || hint(fix
    ? `Your position is from ${words.ago(fix.time)}${fix.acc > 0 ? `, ± ${words.distance(Math.round(fix.acc))}` : ''}. It stays on this phone.`
    : 'Waiting for the phone to find you. Until then, every answer is unknown.');
}

/** @param {boolean} placed */
function controls(placed) {
  return el('div.stack', null,
    row(
      isFollowing()
        ? button('Stop using this browser’s location', () => follow(false))
        : button('Use this browser’s location', () => follow(true), placed ? 'plain' : 'primary'),
      button('Use the map’s centre', () => change({ picked: mapCentre() }))),
    form('position', async (fields, element) => {
      await moveTo(fields);
      element.reset();
    }, el('div.row.inline', null,
      field('Or click the map, or type it', { name: 'position', placeholder: '45.4642, 9.19', required: true }),
      submit('Set', 'plain'))),
    hint('To locate you, a browser may tell its maker’s service which Wi-Fi networks are around.'));
}
