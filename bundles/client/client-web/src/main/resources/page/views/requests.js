// The user's decisions about others: requests, accepting and blocking.

import { button, card, el, hint, row } from '../js/dom.js';
import { act, go, toast } from '../js/store.js';

/** @import {Buddy} from '../js/types.js' */

/** More than this are folded away, so that strangers cannot push the buddies out of sight. */
const MOST_UNFOLDED = 2;

/** @param {Buddy[]} asking */
export function requests(asking) {
  return asking.length > MOST_UNFOLDED
    ? folded('requests', `${asking.length} requests`, asking.map(request))
    : asking.map(request);
}

/** @param {string[]} addresses */
export function blocked(addresses) {
  return addresses.length > 0 && folded('blocked', `${addresses.length} blocked`, addresses.map((address) =>
    el('div.heading', { key: address, 'data-blocked': address },
      el('span', null, address),
      button('Unblock', () => decide('unblock', address, 'is no longer blocked'), 'bare'))));
}

/**
 * The same decisions, among a buddy's details.
 * @param {Buddy} buddy
 */
export function standing({ address, accepted }) {
  return card(accepted ? 'Block them' : 'Accept or block them',
    !accepted && hint('Accept them to see whether they are near, if they share that. They learn nothing of where you are.'),
    hint('A block ends sharing in both directions, and their messages and requests are ignored. They can tell that '
      + 'your sharing stopped. If they can see when you are online, that goes on.'),
    row(!accepted && accept(address, 'plain'), block(address)));
}

/** @param {Buddy} buddy */
function request({ address, sharesWithMe, accepted }) {
  const undecided = sharesWithMe && !accepted;
  const share = () => go({ tab: 'buddies', buddy: address, part: 'share' });
  return el('section.notice', { key: `request ${address}`, 'data-request': address },
    el('p', null, el('b', null, address), undecided
      ? ' shares with you. Accept to see whether they are near. They learn nothing of where you are unless you share back.'
      : ' would like to see when you are online. They learn nothing of where you are unless you approve.'),
    undecided
      ? row(accept(address, 'primary'), button('Share back…', share), block(address))
      : row(button('Approve…', share, 'primary'), button('Decline', () => act('decline', { buddy: address })), block(address)));
}

/**
 * @param {string} address
 * @param {string} look
 */
function accept(address, look) {
  return button('Accept', () => decide('accept', address, 'is accepted'), look);
}

/** @param {string} address */
function block(address) {
  return button('Block', () => decide('block', address, 'is blocked'), 'danger');
}

/**
 * @param {string} action
 * @param {string} buddy
 * @param {string} result
 */
async function decide(action, buddy, result) {
  if (await act(action, { buddy })) {
    go({ tab: 'buddies' });
    toast(`${buddy} ${result}.`);
  }
}

/**
 * @param {string} id
 * @param {string} summary
 * @param {import('preact').ComponentChildren} items
 */
function folded(id, summary, items) {
  return el('details.card.folded', { id, key: id }, el('summary', null, summary), el('div.stack', null, items));
}
