// Setting up a phone with OwnTracks.

import { post } from '../js/api.js';
import { button, card, el, field, form, hint, loading, qr, row, select, submit } from '../js/dom.js';
import { act, change } from '../js/store.js';
import * as words from '../js/words.js';

let passwords = 0;

/** @param {NonNullable<import('../js/types.js').State['phone']>} status */
export function phone({ on, url, lastContact, trouble }) {
  return card('Your phone as the GPS',
    on
      ? el('p.seen', null, 'On. ', lastContact ? `The phone last posted ${words.ago(lastContact)}.` : 'No phone has posted yet.')
      : hint('The OwnTracks app can send your position to this computer, and to nobody else. It gets your alerts in '
        + 'return. Until you switch this on, nothing listens on your network.'),
    trouble && el('p.error', null, trouble),
    on
      ? loading('setup', `${url} ${passwords}`, () => post('phone-setup'), instructions)
      : loading('choices', 0, () => post('phone-choices'), switchOn),
    !on && trouble && row(button('Leave it off', () => act('phone-off'))));
}

/** @param {{addresses: string[], address: string, port: number, name: string}} choices */
function switchOn({ addresses, address, port, name }) {
  return form('phone', (fields) => post('phone-on', fields),
    el('div.row.fields', null,
      select('Listen on this address', { name: 'address' }, addresses.map((each) => [each, each]), address),
      field('Port', { name: 'port', type: 'number', min: 0, max: 65535, defaultValue: port })),
    field('Host name, if the phone uses one', { name: 'name', defaultValue: name, placeholder: 'laptop.example.org' }),
    hint('The phone must be able to reach that address: at home over Wi-Fi, and elsewhere over a VPN.'),
    row(submit('Switch on', 'plain')));
}

/** @param {{url: string, user: string, password: string, certificate: string, qr: import('../js/types.js').Qr}} setup */
function instructions({ url, user, password, certificate, qr: code }) {
  return [
    el('ol.steps', null,
      el('li', null, 'Install OwnTracks on the phone.'),
      el('li', null, 'Copy ', button('this certificate', () => download(certificate), 'link'),
        ' to the phone, and install it as a CA certificate. On iOS, also turn it on under Certificate Trust Settings. '
        + 'It can vouch for this endpoint only.'),
      el('li', null, 'In OwnTracks, choose the connection mode HTTP, turn authentication on, and enter:',
        el('dl', null, [['URL', url], ['User', user], ['Password', password]].map(([term, value]) =>
          [el('dt', null, term), el('dd', null, el('code', null, value))])),
        el('details', null, el('summary', null, 'Or scan a code, which holds the password'),
          hint('OwnTracks ignores the code until “Allow external configuration” is on in its advanced settings.'),
          qr(code, 'The settings for OwnTracks as a QR code'))),
      el('li', null, 'Set its monitoring to Move, as the code does. In the default mode a phone that lies still becomes '
        + 'unknown. Move mode keeps the GPS on, and can use as much battery as a navigation app.'),
      el('li', null, 'Publish your location once in the app. The line above then says when it came.')),
    hint('This follows OwnTracks’ documentation, but has not been tried with a real phone.'),
    row(button('Switch off', () => act('phone-off')), button('New password', async () => {
      await act('phone-password');
      passwords++;
      change();
    })),
  ];
}

/** @param {string} certificate */
function download(certificate) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([certificate], { type: 'application/octet-stream' }));
  link.download = 'vicino-phone.crt';
  link.click();
  URL.revokeObjectURL(link.href);
}
