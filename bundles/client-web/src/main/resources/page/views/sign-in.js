// The first run: the account, and what to do about a certificate or keys that are in the way.

import { Component, h } from '/vendor/preact.module.js';
import { Failure, post } from '../js/api.js';
import { el, field, form, hint, option, reveal, submit } from '../js/dom.js';

/** @extends {Component<{locked: boolean}, {fingerprint?: string, otherKeys?: boolean, pin?: string}>} */
class SignIn extends Component {
  /** @param {Record<string, string>} fields */
  async send(fields) {
    // A certificate that was trusted stays so while the user mends a password.
    const pin = fields.trust ?? this.state.pin;
    this.setState({ pin, fingerprint: undefined });
    try {
      await post('sign-in', { ...fields, pin });
    } catch (error) {
      if (error instanceof Failure && error.fingerprint) {
        this.setState({ fingerprint: error.fingerprint, pin: undefined });
        return;
      }
      this.setState({ otherKeys: error instanceof Failure && error.kind === 'IN_USE' });
      throw error;
    }
  }

  render() {
    const { fingerprint, otherKeys } = this.state;
    const { locked } = this.props;
    const passphrase = { name: 'passphrase', type: 'password' };
    return form('sign-in', (fields) => this.send(fields),
      el('h2', null, 'Sign in with your XMPP account'),
      field('Address', { name: 'address', placeholder: 'alice@example.org', required: true, autofocus: true }),
      field('Password', { name: 'password', type: 'password', required: true }),
      locked && field('Passphrase of your key file', { ...passphrase, required: true }),
      option('Remember the password on this computer', '',
        { type: 'checkbox', name: 'savePassword', value: 'true', defaultChecked: true }),
      el('details', null,
        el('summary', null, locked ? 'Server' : 'Server and key file'),
        el('div.stack', null,
          el('div.row.fields', null,
            field('Host, if DNS does not name it', { name: 'host' }),
            field('Port', { name: 'port', type: 'number', min: 1, max: 65535, placeholder: '5222' })),
          field('Vicino service, if it is on another domain', { name: 'service' }),
          !locked && field('Passphrase to protect your new keys', passphrase),
          !locked && hint('With a passphrase, "vicino run" asks for it at each start. It cannot be recovered.'))),
      otherKeys && option('Replace the keys that this account has published',
        'Only if they are lost. Every buddy will have to accept the new ones.',
        { type: 'checkbox', name: 'replaceKeys', value: 'true' }),
      submit('Sign in', fingerprint ? 'plain' : 'primary'),
      fingerprint && certificate(fingerprint));
  }
}

/** @param {string} fingerprint */
function certificate(fingerprint) {
  return el('div.notice.warning', { role: 'alert', ref: reveal },
    el('b', null, 'Is this your server’s certificate?'),
    el('p', null, 'No authority vouches for it: it is self-signed, expired or for another name. Your password has not '
      + 'been sent. Go on only if the server’s operator confirms this SHA-256 fingerprint.'),
    el('code', { id: 'fingerprint' }, fingerprint.toUpperCase().replace(/(..)(?!$)/g, '$1:')),
    el('button.primary', { type: 'submit', name: 'trust', value: fingerprint }, 'Trust it and sign in'));
}

/** @param {boolean} locked */
export function signIn(locked) {
  return h(SignIn, { locked });
}
