// The user's decisions about others: requests, accepting and blocking.

import { button, card, el, hint, row } from '../js/dom.js';
import { go, press } from '../js/store.js';

/** @import {Buddy, State} from '../js/types.js' */

/** More than this are folded away, so that strangers cannot push the buddies out of sight. */
const MOST_UNFOLDED = 2;

/** @param {Buddy[]} asking */
export function requests(asking) {
  return asking.length > MOST_UNFOLDED
    ? folded('requests', `${asking.length} requests`, asking.map(request))
    : asking.map(request);
}

/** @param {State} state */
export function refused({ declined, blocked }) {
  const list = (/** @type {string} */ id, /** @type {string[]} */ addresses, /** @type {string} */ label) =>
    addresses.length > 0 && folded(id, `${addresses.length} ${id}`, addresses.map((address) =>
      el('div.heading', { key: address, [`data-${id}`]: address },
        el('span', null, address), choice(label, address, 'bare'))));
  return [list('declined', declined, 'Accept'), list('blocked', blocked, 'Unblock')];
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
    row(!accepted && choice('Accept', address), choice('Block', address, 'danger')));
}

/** @param {Buddy} buddy */
function request({ address, sharesWithMe, accepted }) {
  const undecided = sharesWithMe && !accepted;
  const share = () => go({ tab: 'buddies', buddy: address, part: 'share' });
  return el('section.notice', { key: `request ${address}`, 'data-request': address },
    el('p', null, el('b', null, address), undecided
      ? ' shares with you. Accept to see whether they are near. They learn nothing of where you are unless you share back.'
      : ' would like to see when you are online. They learn nothing of where you are unless you approve.'),
    row(
      undecided ? [choice('Accept', address, 'primary'), button('Share back…', share)] : button('Approve…', share, 'primary'),
      choice('Decline', address), choice('Block', address, 'danger')));
}

/**
 * @param {string} label which names the action too
 * @param {string} buddy
 * @param {string} [look]
 */
function choice(label, buddy, look) {
  return button(label, () => press(label.toLowerCase(), { buddy }, { tab: 'buddies' }), look);
}

/**
 * @param {string} id
 * @param {string} summary
 * @param {import('preact').ComponentChildren} items
 */
function folded(id, summary, items) {
  return el('details.card.folded', { id, key: id }, el('summary', null, summary), el('div.stack', null, items));
}
