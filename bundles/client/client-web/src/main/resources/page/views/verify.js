// Comparing safety numbers.

import { post } from '../js/api.js';
import { card, el, field, form, hint, loading, qr, submit } from '../js/dom.js';
import { decide } from '../js/store.js';

/** @param {import('../js/types.js').Buddy} buddy */
export function verify({ address, verified, keyChanged }) {
  const confirm = (/** @type {string} */ number) => decide('verify', { buddy: address, number });
  /** @param {{text: string, qr: import('../js/types.js').Qr}} number */
  const show = ({ text: digits, qr: code }) => [
    el('div.safety', null,
      qr(code, 'The safety number as a QR code'),
      el('p.digits', { id: 'digits' }, digits.split(' ').map((block) => el('span', null, `${block} `)))),
    !verified && form('match', () => confirm(digits),
      submit(keyChanged ? 'They match: accept the new key' : 'They match')),
    form('typed-number', ({ number }) => confirm(number), el('div.row.inline', null,
      field('Or enter their number', { name: 'number', required: true, inputMode: 'numeric' }),
      submit('Compare', 'plain'))),
  ];

  return card(verified ? 'You have verified this buddy' : 'Compare your safety number',
    hint(`If ${address} sees the same sixty digits, the server has not swapped your keys. Compare them in person or on `
      + 'a call, not in this chat. Any phone camera reads the digits from the code.'),
    loading('number', keyChanged, () => post('safety-number', { buddy: address }), show));
}
