// Tells the user what is new between two states: on the page, and through the browser if that is allowed.

import { inApp } from './bridge.js';
import { change, store, toast } from './store.js';
import * as words from './words.js';

/** @import {State} from './types.js' */

export function canNotify() {
  return !inApp && 'Notification' in window && Notification.permission !== 'denied';
}

export function isNotifying() {
  return canNotify() && Notification.permission === 'granted' && localStorage.getItem('quiet') !== 'true';
}

/** @param {boolean} on */
export async function setNotifying(on) {
  localStorage.setItem('quiet', String(!on));
  if (on) {
    await Notification.requestPermission();
  }
  change();
}

/**
 * @param {State} before
 * @param {State} now
 */
export function announce(before, now) {
  const known = before.news[0]?.id ?? 0;
  for (const item of now.news.filter(({ id }) => id > known).reverse()) {
    if (item.buddy) {
      tell(words.news(item, now.user), `alert ${item.id}`, item.change === 'CAME_NEAR' ? 'near' : 'plain');
    } else {
      toast(item.text, 'problem');
    }
  }
  const earlier = new Map(before.buddies.map((buddy) => [buddy.address, buddy]));
  for (const buddy of now.buddies) {
    const old = earlier.get(buddy.address);
    const name = words.shortName(buddy.address, now.user);
    const reading = !document.hidden && store.route.buddy === buddy.address && store.route.part === 'chat';
    if ((buddy.chat?.unread ?? 0) > (old?.chat?.unread ?? 0) && !reading) {
      tell(`New message from ${name}`, `chat ${buddy.address} ${buddy.chat?.last}`);
    }
    if (buddy.keyChanged && !old?.keyChanged) {
      tell(`The key of ${name} has changed`, `key ${buddy.address}`, 'problem');
    }
  }
  const asking = now.buddies.filter(({ address, request }) => request && !earlier.get(address)?.request);
  if (asking.length > 0) {
    const [{ address }] = asking;
    tell(asking.length > 1 ? `${asking.length} new requests` : `A request from ${words.shortName(address, now.user)}`,
      `request ${address}`);
  }
}

/**
 * @param {string} text
 * @param {string} tag makes one notification of what several tabs say
 * @param {import('./store.js').Toast['tone']} [tone]
 */
function tell(text, tag, tone) {
  toast(text, tone);
  if (isNotifying()) {
    new Notification('Vicino', { body: text, tag }).addEventListener('click', () => window.focus());
  }
}
