// The list of buddies, under whatever needs the user's decision.

import { button, el, hint, row } from '../js/dom.js';
import { act, go, toast } from '../js/store.js';
import * as words from '../js/words.js';
import { person } from './person.js';
import { place } from './place.js';

/** @import {Buddy, State} from '../js/types.js' */

const ORDER = { NEAR: 0, FAR: 1, UNKNOWN: 2 };

/** @param {State} state */
export function buddies(state) {
  const rank = (/** @type {Buddy} */ buddy) => ORDER[buddy.heard?.proximity ?? 'UNKNOWN'];
  const sharers = state.buddies.filter((buddy) => buddy.share || buddy.sharesWithMe).sort((a, b) => rank(a) - rank(b));
  const others = state.buddies.filter((buddy) => !sharers.includes(buddy) && (!buddy.request || buddy.chat));
  const add = () => go({ tab: 'buddies', adding: true });
  return [
    state.buddies.filter((buddy) => buddy.keyChanged).map(changedKey),
    state.buddies.filter((buddy) => buddy.request).map(request),
    place(state),
    sharers.length === 0
      ? el('section.card.step', { key: 'nobody' },
        el('h2', null, 'Share with a first buddy'),
        hint('You choose who may know that you are near, and how precisely. They decide the same about you.'),
        row(button('Add a buddy', add, state.place ? 'primary' : 'plain'), button('Check now', check)))
      : el('section', { key: 'buddies' },
        el('div.heading', null,
          el('h2', null, `Near: ${words.distance(state.threshold)}`),
          button('Check now', check, 'bare'),
          button('Add a buddy', add, 'bare')),
        list(sharers, state.user)),
    advice(state),
    others.length > 0 && el('section', { key: 'others' },
      el('div.heading', null, el('h2', null, 'Other contacts')), list(others, state.user)),
  ];
}

/**
 * Why the first answers are unknown.
 * @param {State} state
 */
function advice({ buddies: all, place: fix, intervalSeconds }) {
  const reasons = all.map(({ heard }) => heard?.doubt?.reason);
  if (fix && reasons.includes('NO_OWN_POSITION')) {
    return hint('You had no position at the last check. “Check now” asks again.');
  }
  return reasons.includes('NO_UPDATE')
    && hint(`Once a buddy shares and is running Vicino, a first answer takes up to ${words.duration(3 * intervalSeconds)}.`);
}

async function check() {
  if (await act('ask')) {
    toast('The answers are up to date.');
  }
}

/**
 * @param {Buddy[]} people
 * @param {string} user
 */
function list(people, user) {
  return el('ul.people', null, people.map((buddy) => el('li', { key: buddy.address },
    el('button.person', {
      'data-buddy': buddy.address,
      onClick: () => go({ tab: 'buddies', buddy: buddy.address, part: 'chat' }),
    }, person(buddy, user)))));
}

/** @param {Buddy} buddy */
function request({ address, sharesWithMe }) {
  return el('section.notice', { key: `request ${address}`, 'data-request': address },
    el('p', null, el('b', null, address), sharesWithMe ? ' shares with you.' : ' would like to be your contact.',
      ' They learn nothing of where you are unless you approve.'),
    row(
      button('Approve…', () => go({ tab: 'buddies', buddy: address, part: 'share' }), 'primary'),
      button('Decline', () => act('decline', { buddy: address }))));
}

/** @param {Buddy} buddy */
function changedKey({ address }) {
  return el('section.notice.danger', { key: `key ${address}` },
    el('p', null, el('b', null, `The key of ${address} has changed.`), ' They may have a new computer, or someone '
      + 'may be posing as them. Nothing is shared between you until you compare safety numbers.'),
    row(button('Compare numbers', () => go({ tab: 'buddies', buddy: address, part: 'verify' }), 'primary')));
}
