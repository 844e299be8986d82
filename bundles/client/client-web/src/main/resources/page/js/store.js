// All that the page knows. Every change draws the page again.

import { Failure, messageOf, post } from './api.js';
import { draft, dropDrafts, keep } from './drafts.js';

/** @import {PreviewedTerms, Shape, Update, Warning} from './types.js' */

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
 * @property {PreviewedTerms} [preview]
 * @property {{warnings: Warning[], answer: (yes: boolean) => void}} [question]
 * @property {{lat: number, lng: number}} [picked] a spot on the map that the user has yet to confirm
 * @property {boolean} [mapWanted] on a small screen
 * @property {Toast[]} toasts
 * @property {string} [invitation] one that the user signed in with, and has yet to answer
 * @property {string} [opened] a link that has opened the app, for the sign-in form
 * @property {import('./types.js').Drawing} [drawing] the private zone that is being drawn
 * @property {Map<string, Shape | undefined>} shapes
 */

const TOAST_MILLIS = 8000;

/** @type {Store} */
export const store = {
  route: history.state ?? { tab: 'buddies' }, invitation: draft('invitation'), drawing: draft('drawing'), toasts: [], shapes: new Map(),
};

let draw = () => {};
let lastToast = 0;

/** @param {() => void} listener */
export function onChange(listener) {
  draw = listener;
}

/** @param {Partial<Store>} [patch] */
export function change(patch = {}) {
  Object.assign(store, patch);
  Object.entries(patch).filter(([name]) => ['invitation', 'drawing'].includes(name)).forEach(([name, value]) => keep(name, value));
  queueMicrotask(draw);
}

/**
 * Opens a view, from which Back leads to this one.
 * @param {Route} route
 */
export function go(route) {
  if (JSON.stringify(route) !== JSON.stringify(store.route)) {
    history.pushState(route, '');
  }
  show(route);
}

/**
 * Of what was begun in the view that is left, only a message is kept.
 * @param {Route} route
 */
export function show(route) {
  dropDrafts((name) => /^(message |hold$|invitation$)/.test(name));
  change({ route, drawing: undefined, picked: undefined, mapWanted: undefined });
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
 * Posts an action, and again once the user has agreed to any warnings. Returns nothing if she does not.
 * @param {string} action
 * @param {object} fields
 * @returns {Promise<any>}
 */
export async function postAgreed(action, fields) {
  try {
    return await post(action, fields);
  } catch (error) {
    if (!(error instanceof Failure && error.question)) {
      throw error;
    }
    const { warnings, token } = error.question;
    const yes = await new Promise((answer) => change({ question: { warnings, answer } }));
    change({ question: undefined });
    return yes ? postAgreed(action, { ...fields, agreed: token }) : undefined;
  }
}

/**
 * Makes a change, and tells the user what the client says has come of it. Returns whether it was made.
 * @param {string} action
 * @param {object} [fields]
 */
export async function decide(action, fields = {}) {
  /** @type {{lines: string[], undelivered?: string} | undefined} */
  const told = await postAgreed(action, fields);
  if (told) {
    toast([...told.lines, told.undelivered ?? ''].join(' ').trim(), told.undelivered ? 'problem' : 'plain');
  }
  return !!told;
}

/**
 * The same for a button, which has no form to show a failure in.
 * @param {string} action
 * @param {object} [fields]
 * @param {Route} [next]
 */
export function press(action, fields, next) {
  decide(action, fields).then((made) => made && next && go(next), (error) => toast(messageOf(error), 'problem'));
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
