// Keeps the user's position fresh while the page is open: from the browser, or by repeating a chosen one.

import { messageOf, post } from './api.js';
import { inApp } from './bridge.js';
import { draft, keep } from './drafts.js';
import { act, change, store, toast } from './store.js';

const REFRESH_MILLIS = 60_000;
const GEOLOCATION = { enableHighAccuracy: true, maximumAge: 0, timeout: 30_000 };

/** @type {number | undefined} */
let watch;
/** @type {number | undefined} */
let timer;
let lastComplaint = '';

export function isFollowing() {
  return watch !== undefined;
}

export function isHolding() {
  return draft('hold') === true;
}

/** @param {boolean} on */
export function follow(on) {
  if (watch !== undefined) {
    navigator.geolocation.clearWatch(watch);
  }
  watch = on ? navigator.geolocation.watchPosition(report, refused, GEOLOCATION) : undefined;
  keep('hold', isHolding() && !on);
  lastComplaint = '';
  if (!inApp) {
    localStorage.setItem('follow', on ? (store.update?.state?.user ?? '') : '');
  }
  change();
}

/** @param {boolean} on */
export function hold(on) {
  keep('hold', on);
  if (on) {
    refresh();
  }
  change();
}

/**
 * The browser's fixes stop only once the client has taken this position.
 * @param {{lat: number, lon: number} | Record<string, string>} fields
 */
export async function moveTo(fields) {
  await post('move', fields);
  follow(false);
  change({ picked: undefined });
}

/** @param {string} user */
export function startLocating(user) {
  if (!inApp && localStorage.getItem('follow') === user) {
    follow(true);
  } else {
    refresh();
  }
  timer = setInterval(refresh, REFRESH_MILLIS);
}

export function stopLocating() {
  clearInterval(timer);
  follow(false);
  hold(false);
}

/** A browser reports nothing while the device is still, and the fix would expire. */
function refresh() {
  const place = store.update?.state?.place;
  if (isFollowing()) {
    navigator.geolocation.getCurrentPosition(report, refused, GEOLOCATION);
  } else if (isHolding() && place && !store.lost) {
    act('move', place);
  }
}

/** @param {GeolocationPosition} position */
function report({ coords }) {
  if (isFollowing()) {
    post('move', { lat: coords.latitude, lon: coords.longitude, acc: coords.accuracy, browser: true }).then(
      () => { lastComplaint = ''; },
      (error) => complain(messageOf(error)));
  }
}

/** @param {GeolocationPositionError} error */
function refused(error) {
  if (error.code === error.PERMISSION_DENIED) {
    follow(false);
    complain('The browser may not tell this page where you are. Allow it in the address bar, or click the map.');
  } else {
    complain('The browser cannot find your position. Click the map, or type it.');
  }
}

/** @param {string} text */
function complain(text) {
  if (text !== lastComplaint) {
    toast(text, 'problem');
  }
  lastComplaint = text;
}
