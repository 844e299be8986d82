// Talks to the user's own client, which is the only host that the page ever asks.

import { callApp, inApp, untilVisible } from './bridge.js';

/** @import {Update} from './types.js' */

const MAX_FILE_BYTES = 16 << 20;

/** Something that the client refused, in words for the user. */
export class Failure extends Error {
  /** @param {import('./types.js').Refusal} failure */
  constructor({ kind, message, remedy, fingerprint, question }) {
    super(message);
    this.kind = kind;
    this.remedy = remedy;
    this.question = question;
    this.fingerprint = fingerprint;
  }
}

/** Moves the token from the address bar, where it would be seen and bookmarked, to this tab's storage. */
export function takeToken() {
  if (!inApp && location.hash.length > 1) {
    sessionStorage.setItem('token', encodeURIComponent(location.hash.slice(1)));
    history.replaceState(history.state, '', '/');
  }
}

/**
 * @param {string} path
 * @param {RequestInit} [options]
 */
export async function request(path, options = {}) {
  /** @type {HeadersInit} */
  const headers = inApp ? {} : { Authorization: `Bearer ${sessionStorage.getItem('token')}` };
  // Under the policy no-referrer, some browsers would give a post the origin "null".
  const response = await fetch(`/api/${path}`, { ...options, headers, referrer: '', referrerPolicy: 'same-origin' })
    .catch(() => {
      throw new Failure({ kind: 'STOPPED', message: 'Vicino does not answer. Is "vicino run" still running?' });
    });
  if (!response.ok) {
    throw new Failure({ kind: response.status === 401 ? 'NO_TOKEN' : 'INVALID', message: await response.text() });
  }
  return response;
}

/** @param {{value?: any, failure?: ConstructorParameters<typeof Failure>[0]}} reply */
function result({ value, failure }) {
  if (failure) {
    throw new Failure(failure);
  }
  return value;
}

/**
 * @param {string} action
 * @param {object} [fields]
 * @returns {Promise<any>}
 */
export async function post(action, fields = {}) {
  return result(inApp
    ? await callApp(action, fields)
    : await (await request(action, { method: 'POST', body: JSON.stringify(fields) })).json());
}

/**
 * Waits a while for a state with another tag.
 * @param {string} tag
 * @returns {Promise<Update>}
 */
export async function nextUpdate(tag) {
  if (inApp) {
    await untilVisible();
  }
  const update = inApp ? await post('state', { tag }) : result(await (await request(`state?${tag}`)).json());
  return { ...update, state: update.state && { ...update.state, ...update.extras } };
}

/**
 * A file that the user has picked, as a field of a request.
 * @param {Blob} file
 * @returns {Promise<string>} in Base64
 */
export function encoded(file) {
  return new Promise((resolve, reject) => {
    if (file.size > MAX_FILE_BYTES) {
      throw new Error(`That file has more than ${MAX_FILE_BYTES >> 20} MiB.`);
    }
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^.*,/, ''));
    reader.onerror = () => reject(new Error('That file cannot be read.'));
    reader.readAsDataURL(file);
  });
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
