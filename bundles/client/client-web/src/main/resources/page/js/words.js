// Numbers and answers in plain words.

/** @import {Buddy, NewsItem} from './types.js' */

/** @param {number} metres */
export function distance(metres) {
  return metres < 1000 ? `${Number(metres.toFixed(1))} m` : `${Number((metres / 1000).toFixed(2))} km`;
}

/** @param {number | undefined} squareMetres */
export function area(squareMetres) {
  if (squareMetres === undefined) {
    return 'unknown size';
  }
  const rounded = (/** @type {number} */ value) => value.toLocaleString('en', { maximumSignificantDigits: 2 });
  return squareMetres < 1e5 ? `${rounded(squareMetres)} m²` : `${rounded(squareMetres / 1e6)} km²`;
}

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 60) {
    return `${Math.max(0, Math.round(seconds))} s`;
  }
  if (seconds < 90 * 60) {
    return `${Math.round(seconds / 60)} min`;
  }
  return seconds < 48 * 3600 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86400)} days`;
}

/** @param {number} time */
export function countdown(time) {
  const seconds = Math.max(0, Math.ceil((time - Date.now()) / 1000));
  return seconds < 3600 ? `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}` : duration(seconds);
}

/** @param {number} time */
export function ago(time) {
  const seconds = (Date.now() - time) / 1000;
  return seconds < 5 ? 'just now' : `${duration(seconds)} ago`;
}

/** @param {number} time */
export function clock(time) {
  const date = new Date(time);
  const today = date.toDateString() === new Date().toDateString();
  return date.toLocaleString([], today ? { timeStyle: 'short' } : { dateStyle: 'medium', timeStyle: 'short' });
}

/**
 * The domain is left out only if it is the user's own, so that a stranger cannot pass for a buddy.
 * @param {string} address
 * @param {string} user
 */
export function shortName(address, user) {
  const [name, domain] = address.split('@');
  return domain === user.split('@')[1] ? name : address;
}

/** @param {import('./types.js').Reach} reach */
export function edge({ certainWithin, possibleWithin }) {
  return `near within ${distance(certainWithin)}, and far beyond ${distance(possibleWithin)}`;
}

/** @param {Buddy} buddy */
export function answer({ heard, share, accepted, sharesWithMe }) {
  if (!heard) {
    if (share) {
      return 'No answer yet.';
    }
    return sharesWithMe ? 'Shares with you, but is not accepted.' : accepted ? 'Accepted. No answer so far.' : '';
  }
  const reach = heard.reach ? ` · Their reach: ${distance(heard.reach.metres)}` : '';
  return heard.doubt ? `${heard.doubt.text} Checked ${ago(heard.time)}.` : `Updated ${ago(heard.time)}${reach}`;
}

/**
 * @param {NewsItem} item
 * @param {string} user
 */
export function news({ buddy, change, text }, user) {
  return buddy ? `${shortName(buddy, user)} ${change === 'CAME_NEAR' ? 'is near' : 'has left'}` : text;
}
