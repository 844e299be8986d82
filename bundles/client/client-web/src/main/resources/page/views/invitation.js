// The user's own invitation.

import { post } from '../js/api.js';
import { inApp } from '../js/bridge.js';
import { button, card, el, hint, loading, qr, row } from '../js/dom.js';
import { act, go, toast } from '../js/store.js';

export function invitation() {
  return card('Invite a buddy',
    hint('Whoever opens this can share with you, and is sure to have your keys. You then get their request. It holds no '
      + 'secret. Show it in person, or send it by any way but this server’s chat.'),
    loading('invitation', 0, () => post('invitation'), ({ text: link, qr: code }) => [
      qr(code, 'Your invitation as a QR code'),
      el('code.invitation', { id: 'invitation' }, link),
      row(
        inApp ? button('Send the link', () => act('send-link', { link }), 'primary') : button('Copy the link', () => copy(link), 'primary'),
        button('Done', () => go({ tab: 'buddies' }))),
    ]));
}

/** @param {string} link */
function copy(link) {
  navigator.clipboard.writeText(link).then(
    () => toast('Copied.'),
    () => toast('The browser did not allow that. Select the link, and copy it.', 'problem'));
}
