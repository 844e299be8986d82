// One buddy: the chat, the user's sharing, and the safety number.

import { post } from '../js/api.js';
import { button, card, el, field, form, hint, submit } from '../js/dom.js';
import { go, press, store, toast } from '../js/store.js';
import * as words from '../js/words.js';
import { approval } from './approve.js';
import { chat } from './chat.js';
import { person } from './person.js';
import { place } from './place.js';
import { standing } from './requests.js';
import { verify } from './verify.js';

/** @import {Buddy, State} from '../js/types.js' */

/** @type {['chat' | 'share' | 'verify', string][]} */
const PARTS = [['chat', 'Chat'], ['share', 'Share'], ['verify', 'Verify']];

/**
 * @param {State} state
 * @param {Buddy} buddy
 */
export function buddyView(state, buddy) {
  const shown = store.route.part ?? 'chat';
  return [
    el('div.person.head', { 'data-buddy': buddy.address },
      el('button.bare.back', { 'aria-label': 'Back to all buddies', onClick: () => go({ tab: 'buddies' }) }, '‹'),
      person(buddy, state.user)),
    el('nav.segments', { 'aria-label': 'About this buddy' }, PARTS.map(([part, label]) =>
      el('button', { 'aria-current': part === shown, onClick: () => go({ ...store.route, part }) }, label))),
    { chat: () => chat(buddy), share: () => share(state, buddy), verify: () => verify(buddy) }[shown](),
  ];
}

/**
 * @param {State} state
 * @param {Buddy} buddy
 */
function share(state, buddy) {
  const { address } = buddy;
  const reach = buddy.heard?.reach;
  return [
    !buddy.share && !state.place && place(state),
    card(buddy.share ? 'What they may know' : 'Approve them', approval(state, buddy)),
    reach && card('When they count as near',
      hint(`They chose a reach of ${words.distance(reach.metres)}. Measured from their region, you are told ${words.edge(reach)}.`)),
    !reach && (buddy.share || buddy.sharesWithMe) && card('When they count as near',
      form('threshold', async (fields) => {
        await post('threshold', { ...fields, buddy: address });
        toast('Saved.');
      }, el('div.row.inline', null,
        field('Within this many metres', {
          name: 'threshold', type: 'number', min: 1, step: 'any',
          defaultValue: buddy.threshold, placeholder: `${state.threshold}, as for everyone`,
        }),
        submit('Save', 'plain'))),
      hint('If they share in Hash mode, the server can tell that their distance differs from the others’.')),
    buddy.share && card('End it',
      hint(`${words.shortName(address, state.user)} can read no later update, and can tell that you stopped. A pause, `
        + 'at the top of the page, looks to buddies like having no position.'),
      button('Stop sharing', () => press('revoke', { buddy: address }, { tab: 'buddies' }), 'danger')),
    standing(buddy),
    card('Remove them',
      hint('This ends your sharing, and takes them off your list and your roster. Your messages stay until you delete them.'),
      button('Remove', () => press('remove', { buddy: address }, { tab: 'buddies' }), 'danger')),
  ];
}
