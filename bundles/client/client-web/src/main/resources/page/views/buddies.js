// The list of buddies, under whatever needs the user's decision.

import { button, el, hint, row } from '../js/dom.js';
import { act, go, toast } from '../js/store.js';
import * as words from '../js/words.js';
import { person } from './person.js';
import { place } from './place.js';
import { refused, requests } from './requests.js';

/** @import {Buddy, State} from '../js/types.js' */

const ORDER = { NEAR: 0, FAR: 1, UNKNOWN: 2 };

/** @param {State} state */
export function buddies(state) {
  const rank = (/** @type {Buddy} */ buddy) => ORDER[buddy.heard?.proximity ?? 'UNKNOWN'];
  const sharers = state.buddies.filter((buddy) => buddy.share || buddy.access.from || (buddy.sharesWithMe && buddy.heard))
    .sort((a, b) => rank(a) - rank(b));
  const others = state.buddies.filter((buddy) => !sharers.includes(buddy) && (!buddy.request || buddy.chat));
  const add = () => go({ tab: 'buddies', adding: true });
  const invite = () => go({ tab: 'buddies', inviting: true });
  return [
    state.buddies.filter((buddy) => buddy.keyChanged).map(changedKey),
    requests(state.buddies.filter((buddy) => buddy.request)),
    place(state),
    sharers.length === 0
      ? el('section.card.step', { key: 'nobody' },
        el('h2', null, 'Share with a first buddy'),
        hint('You choose who may know that you are near, and how precisely. They decide the same about you.'),
        row(button('Add a buddy', add, state.place ? 'primary' : 'plain'), button('Invite', invite), button('Check now', check)))
      : el('section', { key: 'buddies' },
        el('div.heading', null,
          el('h2', null, `Near: ${words.distance(state.threshold)}`),
          button('Check now', check, 'bare'),
          button('Invite', invite, 'bare'), button('Add a buddy', add, 'bare')),
        list(sharers, state.user)),
    advice(state),
    others.length > 0 && el('section', { key: 'others' },
      el('div.heading', null, el('h2', null, 'Other contacts')), list(others, state.user)),
    refused(state),
  ];
}

/**
 * What is waited for while an answer is unknown.
 * @param {State} state
 */
function advice({ buddies: all, place: fix, nextRequest }) {
  const open = all.filter(({ heard, share, access, accepted }) => accepted && access.state !== 'WAITING_FOR_KEY' && (heard?.doubt || (!heard && share)));
  const unplaced = fix && open.some(({ heard }) => heard?.doubt?.reason === 'NO_OWN_POSITION');
  return open.length > 0 && el('p.hint', { id: 'next-check' }, unplaced && 'You had no position at the last check. ',
    `Next check in ${words.countdown(nextRequest)}. `, button('Check now', check, 'link'));
}

async function check() {
  if (await act('ask')) {
    toast('Checked.');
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
      onClick: () => go({ tab: 'buddies', buddy: buddy.address, part: buddy.access.state === 'WAITING_FOR_KEY' ? 'share' : 'chat' }),
    }, person(buddy, user)))));
}

/** @param {Buddy} buddy */
function changedKey({ address }) {
  return el('section.notice.danger', { key: `key ${address}` },
    el('p', null, el('b', null, `The key of ${address} has changed.`), ' They may have a new device, or someone '
      + 'may be posing as them. Nothing is shared between you until you compare safety numbers.'),
    row(button('Compare numbers', () => go({ tab: 'buddies', buddy: address, part: 'verify' }), 'primary')));
}
