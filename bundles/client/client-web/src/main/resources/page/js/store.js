// All that the page knows. Every change draws the page again.

import { messageOf, post } from './api.js';

/** @import {Preview, Shape, Update} from './types.js' */

/**
 * @typedef {object} Route
 * @property {'buddies' | 'sharing' | 'alerts' | 'settings'} tab
 * @property {string} [buddy] whose details are open
 * @property {'chat' | 'share' | 'verify'} [part] which of them
 * @property {boolean} [adding]
 * @property {boolean} [inviting]
 * @property {string} [group] whose terms are being changed
 */

/** @typedef {{id: number, text: string, tone: 'near' | 'plain' | 'problem'}} Toast */

/**
 * @typedef {object} Store
 * @property {Update} [update]
 * @property {{kind: string, message: string}} [lost] why the client cannot be reached
 * @property {Route} route
 * @property {Preview} [preview]
 * @property {Toast[]} toasts
 * @property {string} [invitation] one that the user signed in with, and has yet to answer
 * @property {string} [opened] a link that has opened the app, for the sign-in form
 * @property {import('./types.js').Zone} [drawing] the private zone that is being drawn
 * @property {boolean} [home] whether that is round the user's home
 * @property {Map<string, Shape | undefined>} shapes
 */

const TOAST_MILLIS = 8000;

/** @type {Store} */
export const store = { route: { tab: 'buddies' }, toasts: [], shapes: new Map() };

let draw = () => {};
let lastToast = 0;

/** @param {() => void} listener */
export function onChange(listener) {
  draw = listener;
}

/** @param {Partial<Store>} [patch] */
export function change(patch = {}) {
  Object.assign(store, patch);
  queueMicrotask(draw);
}

/** @param {Route} route */
export function go(route) {
  change({ route, drawing: undefined });
  // A keyboard user goes on in the new view, unless the control that led there is still present.
  requestAnimationFrame(() => {
    if (document.activeElement === document.body) {
      document.getElementById('view')?.focus();
    }
  });
}

/**
 * @param {string} text
 * @param {Toast['tone']} tone
 */
export function toast(text, tone = 'plain') {
  const id = ++lastToast;
  change({ toasts: [...store.toasts.filter((other) => other.text !== text).slice(-2), { id, text, tone }] });
  setTimeout(() => dismiss(id), TOAST_MILLIS);
}

/** @param {number} id */
export function dismiss(id) {
  change({ toasts: store.toasts.filter((other) => other.id !== id) });
}

/**
 * Posts an action, and shows its failure.
 * @param {string} action
 * @param {object} [fields]
 */
export async function act(action, fields) {
  try {
    return await post(action, fields);
  } catch (error) {
    toast(messageOf(error), 'problem');
    return undefined;
  }
}

/**
 * Fetches the shapes that a state names, and forgets the others.
 * @param {import('./types.js').State} state
 */
export async function fetchShapes(state) {
  const keys = new Set([...state.groups.map((group) => group.shape), ...state.buddies.map((buddy) => buddy.heard?.shape)]);
  /** @type {Store['shapes']} */
  const shapes = new Map();
  for (const key of keys) {
    if (key) {
      shapes.set(key, store.shapes.get(key) ?? (await post('shape', { key }).catch(() => undefined)));
    }
  }
  return shapes;
}
