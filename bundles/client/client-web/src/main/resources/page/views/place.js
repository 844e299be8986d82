// Where the user is, and the ways to say so.

import { post } from '../js/api.js';
import { inApp } from '../js/bridge.js';
import { button, el, field, form, hint, option, row, submit } from '../js/dom.js';
import { follow, hold, isFollowing, isHolding, moveTo } from '../js/locate.js';
import * as words from '../js/words.js';
import { mapCentre } from '../map/view.js';
import { needs } from './device.js';

/** @param {import('../js/types.js').State} state */
export function place({ place: fix, outlook }) {
  if (inApp) {
    return fromPhone(fix);
  }
  if (!fix) {
    return el('section.card.step', { key: 'unplaced' },
      el('h2', null, 'Say where you are'),
      hint('Your exact position stays on this computer. Until you have one, every answer is unknown.'),
      controls(false));
  }
  const detail = [
    isFollowing() ? 'From this browser' : 'Set',
    words.ago(fix.time),
    fix.acc > 0 && `± ${words.distance(Math.round(fix.acc))}`,
  ].filter(Boolean).join(' ');
  const expires = !isFollowing() && outlook.fixExpires;
  return el('div.card.stack', { key: 'placed' },
    el('details.me', null,
      el('summary', null, el('span.dot'), el('span.words', null, el('b', null, 'Your position'), el('small', null, detail))),
      controls(true)),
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
      placed && button('Use the map’s centre', () => moveTo(mapCentre()))),
    form('position', async (fields, element) => {
      follow(false);
      await post('move', fields);
      element.reset();
    }, el('div.row.inline', null,
      field('Or click the map, or type it', { name: 'position', placeholder: '45.4642, 9.19', required: true }),
      submit('Set', 'plain'))),
    hint('To locate you, a browser may tell its maker’s service which Wi-Fi networks are around.'));
}
