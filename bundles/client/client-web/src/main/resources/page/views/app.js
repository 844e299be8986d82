// The frame of the page: the status bar, the panel with its tabs, and the map.

import { button, el, hint } from '../js/dom.js';
import { act, change, dismiss, go, press, store } from '../js/store.js';
import { hasSomethingToShow, mapView } from '../map/view.js';
import { alerts } from './alerts.js';
import { addBuddy } from './approve.js';
import { buddies } from './buddies.js';
import { buddyView } from './buddy.js';
import { exportKeys, importKeys, progress } from './device.js';
import { invitation } from './invitation.js';
import { phone } from './phone.js';
import { question } from './question.js';
import { sharing } from './sharing.js';
import { account, signIn } from './sign-in.js';
import { streets } from './streets.js';

/** @import {State} from '../js/types.js' */

export function app() {
  const { update, lost } = store;
  if (lost?.kind === 'NO_TOKEN') {
    document.title = 'Vicino';
    return welcome(el('h2', null, 'This link is not the current one'),
      hint('Vicino makes a new link each time that it starts. Open the one that "vicino run" printed.'));
  }
  if (!update) {
    return lost && welcome(el('p.error', null, lost.message));
  }
  if (!update.state) {
    return welcome(progress(), signIn(update), update.device && importKeys(), question());
  }
  const { state } = update;
  const trouble = lost?.message ?? (state.outage && `${state.outage} Vicino keeps trying. Answers turn unknown as they grow old.`);
  return el(store.mapWanted ?? hasSomethingToShow(state) ? 'div.app' : 'div.app.mapless', null,
    statusBar(state),
    state.summary.updateHelps && !lost && el('div.sooner', { id: 'sooner' },
      button('Update now', () => press('update')),
      el('small', null, 'You need not wait. The server sees that you asked for an update, but not what is in it.')),
    trouble && el('p.banner', { role: 'alert' }, trouble),
    el('main', null, el('div.panel', null, tabs(state), view(state)), mapView(state)),
    toasts(), question());
}

/** @param {...import('preact').ComponentChildren} children */
function welcome(...children) {
  return el('main.welcome', { key: 'welcome' },
    el('img', { src: '/icon.svg', alt: '', width: 56, height: 56 }),
    el('h1', null, 'Vicino'),
    el('p.tagline', null, 'Know when your buddies are near. The server never learns where anyone is.'),
    el('section.card', null, ...children));
}

/** @param {State} state */
function statusBar(state) {
  const { title, detail, state: kind } = store.lost
    ? { title: 'Out of touch', detail: 'This page cannot tell whether you are sharing', state: 'NOT_SHARING' }
    : state.summary;
  const look = { SHARING: 'on', NOT_SHARING: 'off' }[kind] ?? 'paused';
  document.title = `${title} · Vicino`;
  return el(`header.bar.${look}`, null,
    el('h1', null, el('img', { src: '/icon.svg', alt: '', width: 28, height: 28 }), el('span', null, 'Vicino')),
    el('div.status', { id: 'status' },
      el('span.lamp'),
      el('span.words', null, el('b', { role: 'status' }, title), el('small', null, detail)),
      button(state.paused ? 'Resume' : 'Pause', () => press('pause', { paused: !state.paused }))),
    el('span.user', null, state.user));
}

/** @param {State} state */
function tabs(state) {
  const newest = state.news[0]?.id ?? 0;
  if (store.route.tab === 'alerts' && state.newsSeen < newest) {
    state.newsSeen = newest;
    act('seen', { upTo: newest });
  }
  const waiting = state.buddies.filter((buddy) => buddy.request || buddy.keyChanged || buddy.chat?.unread).length;
  /** @type {[import('../js/store.js').Route['tab'], string, number][]} */
  const all = [
    ['buddies', 'Buddies', waiting],
    ['sharing', 'Sharing', 0],
    ['alerts', 'Alerts', state.news.filter(({ id }) => id > state.newsSeen).length],
    ['settings', 'Settings', 0],
  ];
  return el('nav.tabs', { 'aria-label': 'Sections' }, all.map(([tab, label, count]) =>
    el('button', { id: `tab-${tab}`, 'aria-current': store.route.tab === tab, onClick: () => go({ tab }) },
      label, count > 0 && el('span.count', null, count))),
  el('button.narrow', { 'aria-pressed': store.mapWanted ?? hasSomethingToShow(state), onClick: () => change({ mapWanted: !(store.mapWanted ?? hasSomethingToShow(state)) }) }, 'Map'));
}

/** @param {State} state */
function view(state) {
  const { route } = store;
  const buddy = state.buddies.find(({ address }) => address === route.buddy);
  const content = {
    buddies: () => (route.inviting ? invitation()
      : route.adding ? addBuddy(state) : buddy ? buddyView(state, buddy) : buddies(state)),
    sharing: () => sharing(state),
    alerts: () => alerts(state),
    settings: () => [streets(state.streets), state.phone ? phone(state.phone) : exportKeys(), account(state.user)],
  }[route.tab]();
  return el('div.view', { id: 'view', tabIndex: -1, key: `${route.tab} ${buddy?.address} ${route.adding} ${store.invitation}` },
    progress(), content);
}

function toasts() {
  return el('div.toasts', { role: 'log', 'aria-live': 'polite' }, store.toasts.map(({ id, text, tone }) =>
    el(`div.toast.${tone}`, { key: id }, el('span', null, text),
      el('button.bare', { 'aria-label': 'Dismiss', onClick: () => dismiss(id) }, '×'))));
}
