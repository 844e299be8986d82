// How one person is shown, in the list and above the details.

import { el } from '../js/dom.js';
import * as words from '../js/words.js';

/** @import {Buddy} from '../js/types.js' */

const PRESENCE = { ONLINE: 'Online', AWAY: 'Away', OFFLINE: 'Offline', UNKNOWN: '' };
const PROXIMITY = { NEAR: 'Near', FAR: 'Far', UNKNOWN: 'Unknown' };

/**
 * @param {Buddy} buddy
 * @param {string} user
 */
export function person(buddy, user) {
  const proximity = buddy.heard?.proximity ?? 'UNKNOWN';
  const presence = PRESENCE[buddy.presence];
  const unread = buddy.chat?.unread ?? 0;
  const hue = [...buddy.address].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 360, 0);
  const answered = buddy.share || (buddy.sharesWithMe && buddy.heard);
  const waiting = ['WAITING_FOR_KEY', 'UNDELIVERED'].includes(buddy.access.state) && !buddy.sharesWithMe;
  return [
    el('span.avatar', { style: { '--hue': hue }, 'aria-hidden': true },
      [...buddy.address][0].toUpperCase(),
      presence && el(`span.presence.${presence.toLowerCase()}`)),
    el('span.words', null,
      el('span.name', null,
        el('b', null, words.shortName(buddy.address, user)),
        buddy.name && el('bdi.aside', null, buddy.name),
        buddy.verified && el('span.tag.verified', null, '✓ verified'),
        unread > 0 && el('span.count', { 'aria-label': `${unread} unread` }, unread),
        answered && el(`span.pill.${proximity.toLowerCase()}`, null, waiting ? 'Waiting' : PROXIMITY[proximity])),
      el('small', null, [presence, !waiting && words.answer(buddy)].filter(Boolean).join(' · ')),
      el('small', null, myShare(buddy))),
  ];
}

/** @param {Buddy} buddy */
function myShare({ share, access }) {
  const end = share?.until && `You share for another ${words.duration((share.until - Date.now()) / 1000)}.`;
  return [access.state !== 'ANSWERED' && access.text, end].filter(Boolean).join(' ');
}
