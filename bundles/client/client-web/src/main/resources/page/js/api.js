// Talks to the user's own client, which is the only host that the page ever asks.

/** @import {Update} from './types.js' */

/** Something that the client refused, in words for the user. */
export class Failure extends Error {
  /** @param {{kind: string, message: string, remedy?: string, fingerprint?: string}} failure */
  constructor({ kind, message, remedy, fingerprint }) {
    super(message);
    this.kind = kind;
    this.remedy = remedy;
    this.fingerprint = fingerprint;
  }
}

/** Moves the token from the address bar, where it would be seen and bookmarked, to this tab's storage. */
export function takeToken() {
  if (location.hash.length > 1) {
    sessionStorage.setItem('token', encodeURIComponent(location.hash.slice(1)));
    history.replaceState(null, '', '/');
  }
}

/**
 * @param {string} path
 * @param {RequestInit} [options]
 */
export async function request(path, options = {}) {
  const headers = { Authorization: `Bearer ${sessionStorage.getItem('token')}` };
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

/** @param {Response} response */
async function result(response) {
  const { value, failure } = await response.json();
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
  return result(await request(action, { method: 'POST', body: JSON.stringify(fields) }));
}

/**
 * Waits a while for a state with another tag.
 * @param {string} tag
 * @returns {Promise<Update>}
 */
export async function nextUpdate(tag) {
  return result(await request(`state?${tag}`));
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
