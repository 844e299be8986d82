// The first run: the account, and what to do about a certificate or keys that are in the way.

import { Component, h } from '/vendor/preact.module.js';
import { Failure, messageOf, post } from '../js/api.js';
import { inApp } from '../js/bridge.js';
import { button, card, el, field, form, hint, option, reveal, row, submit, valueOf } from '../js/dom.js';
import { act, change, go, postAgreed, store } from '../js/store.js';

/** @import {Known, Update} from '../js/types.js' */

/** @type {Record<string, string>} */
const REMEDIES = {
  SERVER: ' If the server has another name or port, enter it under Host.',
  SERVICE: ' If the service is on another domain, enter it under Vicino service.',
  KEYS: inApp
    ? ' To move them, export them there, and import the file below.'
    : ' To move them, export them there, and run "vicino import" here.',
};

/**
 * @extends {Component<{update: Update}, {fingerprint?: string, remedy?: string, pin?: string, link?: Known,
 *   badLink?: string, tried?: boolean}>}
 */
class SignIn extends Component {
  componentDidMount() {
    this.componentDidUpdate();
  }

  /** Fills in a link that has opened the app. */
  componentDidUpdate() {
    const input = /** @type {HTMLFormElement} */ (this.base).elements.namedItem('link');
    if (store.opened && input instanceof HTMLInputElement) {
      input.value = store.opened;
      store.opened = undefined;
      this.readLink(input.value);
    }
  }

  /** @param {Record<string, string>} fields */
  async send(fields) {
    const { last } = this.props.update;
    // A certificate that was trusted stays so while the user mends a password.
    const trusted = fields.trust ?? this.state.pin;
    this.setState({ pin: trusted, fingerprint: undefined, tried: true });
    try {
      // What the form was filled in with gives way to a link. What the user has emptied is dropped.
      const asBefore = (/** @type {'host' | 'port' | 'service'} */ name) => fields[name] === String(last?.[name] ?? '');
      const server = this.state.link && asBefore('host') && asBefore('port') ? { host: '', port: '' }
        : { host: fields.host || (last?.host && !fields.port ? 'none' : '') };
      const service = this.state.link && asBefore('service') ? '' : fields.service || (last?.service && 'none');
      if (await postAgreed('sign-in', { ...fields, ...server, service, pin: trusted })) {
        const invitation = this.state.link?.address && fields.link;
        go(invitation ? { tab: 'buddies', adding: true } : { tab: 'buddies' });
        change({ invitation });
      }
    } catch (error) {
      if (!(error instanceof Failure)) {
        throw error;
      }
      if (error.fingerprint) {
        this.setState({ fingerprint: error.fingerprint, pin: undefined });
        return;
      }
      this.setState({ remedy: error.remedy });
      throw new Error(error.message + (REMEDIES[error.remedy ?? ''] ?? ''), { cause: error });
    }
  }

  /** @param {string} text */
  async readLink(text) {
    this.typedLink = text;
    const read = !text.trim() ? {} : await post('read-link', { link: text })
      .then((link) => ({ link }), (error) => ({ badLink: messageOf(error) }));
    if (this.typedLink === text) {
      this.setState({ link: undefined, badLink: undefined, ...read });
    }
  }

  render() {
    const { fingerprint, remedy, link, badLink, tried } = this.state;
    const { last, refusal } = this.props.update;
    // The app has a passphrase of its own for the keys.
    const locked = !inApp && this.props.update.locked;
    const protectable = !inApp && !locked && !last;
    const passphrase = { name: 'passphrase', type: 'password' };
    return form('sign-in', (fields) => this.send(fields),
      el('h2', null, 'Sign in with your XMPP account'),
      refusal && !tried && el('p.error', { role: 'alert' }, `${refusal.message} Nothing is sent until you sign in again.`),
      (!last || inApp) && field('An invitation or your operator’s link, if you have one',
        { name: 'link', placeholder: 'xmpp:…', autofocus: !inApp,
        onInput: (/** @type {Event} */ event) => this.readLink(valueOf(event)) }),
      badLink && el('p.error', { role: 'alert' }, badLink),
      link && destination(link),
      field(link ? `Your name at ${link.domain}, or your address` : 'Address',
        { name: 'address', placeholder: link ? 'alice' : 'alice@example.org', required: true, defaultValue: last?.address }),
      field('Password', { name: 'password', type: 'password', required: true, autofocus: !!last && !inApp }),
      locked && field('Passphrase of your key file', { ...passphrase, required: true }),
      !inApp && option('Remember the password on this computer', '',
        { type: 'checkbox', name: 'savePassword', value: 'true', defaultChecked: true }),
      el('details', { open: remedy === 'SERVER' || remedy === 'SERVICE' || undefined },
        el('summary', null, protectable ? 'Server and key file' : 'Server'),
        el('div.stack', null,
          el('div.row.fields', null,
            field('Host, if DNS does not name it', { name: 'host', defaultValue: last?.host, placeholder: link?.host }),
            field('Port', { name: 'port', type: 'number', min: 1, max: 65535, defaultValue: last?.port, placeholder: link?.port ?? 5222 })),
          field('Vicino service, if it is on another domain', { name: 'service', defaultValue: last?.service }),
          protectable && field('Passphrase to protect your new keys', passphrase),
          protectable && hint('With a passphrase, "vicino run" asks for it at each start. It cannot be recovered.'))),
      remedy === 'KEYS' && option('Replace the keys that this account has published',
        'Only if they are lost. Every buddy will have to accept the new ones.',
        { type: 'checkbox', name: 'replaceKeys', value: 'true' }),
      submit('Sign in', fingerprint ? 'plain' : 'primary'),
      fingerprint && certificate(fingerprint));
  }
}

/** @param {Known} link */
function destination({ domain, address, host }) {
  return el('div.notice', { id: 'destination' }, el('p', null, address && `An invitation from ${address}. `,
    `For an account at ${domain}, your password goes to `, el('b', null, host ?? domain),
    '. Go on only if you trust whoever gave you the link.'));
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

/** @param {Update} update */
export function signIn(update) {
  return h(SignIn, { update });
}

/** @param {string} user */
export function account(user) {
  return card('Your account',
    el('p', null, `You are signed in as ${user}.`),
    hint('Signing out stops your updates and forgets the password. Your keys, buddies and messages stay on this '
      + (inApp ? 'phone.' : 'computer.')),
    row(button('Sign out', () => act('sign-out'))));
}
