// Who came near or left, and what went wrong.

import { inApp } from '../js/bridge.js';
import { card, el, hint, option } from '../js/dom.js';
import { canNotify, isNotifying, setNotifying } from '../js/notify.js';
import * as words from '../js/words.js';

/** @param {import('../js/types.js').State} state */
export function alerts({ news, user }) {
  return [
    !inApp && card('Notifications', canNotify()
      ? option('Notify me through the browser', 'When a buddy comes near, leaves or writes, while this page is open.',
        { type: 'checkbox', checked: isNotifying(), onChange: () => setNotifying(!isNotifying()) })
      : hint('This browser does not allow the page to notify you.')),
    card('Since Vicino started',
      news.length === 0 && hint('Nobody has come near yet.'),
      el('ul.news', { id: 'news' }, news.map((item) =>
        el(`li.${{ CAME_NEAR: 'near', LEFT: 'far', PROBLEM: 'problem' }[item.change ?? 'PROBLEM']}`, { key: item.id },
          el('span', null, words.news(item, user)),
          el('small', null, words.clock(item.time)))))),
  ];
}
