// Starts the page, and follows the client's state.

import { render } from '/vendor/preact.module.js';
import { app } from '../views/app.js';
import { takeLink } from '../views/device.js';
import { Failure, messageOf, nextUpdate, takeToken } from './api.js';
import { dropDrafts } from './drafts.js';
import { startLocating, stopLocating } from './locate.js';
import { announce } from './notify.js';
import { change, fetchShapes, onChange, show, store } from './store.js';

const RETRY_MILLIS = 2000;

async function followClient() {
  for (;;) {
    try {
      const before = store.update?.state;
      const update = await nextUpdate(store.lost ? '' : (store.update?.tag ?? ''));
      const shapes = update.state ? await fetchShapes(update.state) : store.shapes;
      change({ update, shapes, lost: undefined });
      await takeLink(update);
      if (update.state && before) {
        announce(before, update.state);
      } else if (update.state) {
        startLocating(update.state.user);
      } else if (before) {
        stopLocating();
        dropDrafts(() => false);
      }
    } catch (error) {
      const kind = error instanceof Failure ? error.kind : 'STOPPED';
      change({ lost: { kind, message: messageOf(error) } });
      if (kind === 'NO_TOKEN') {
        return;
      }
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLIS));
    }
  }
}

/** If drawing takes away what has the focus, it goes to the nearest thing round it that is still there. */
function draw() {
  const focused = document.activeElement;
  const around = [];
  for (let outer = focused?.closest('[tabindex="-1"]'); outer; outer = outer.parentElement?.closest('[tabindex="-1"]')) {
    around.push(outer.id);
  }
  render(app(), /** @type {HTMLElement} */ (document.getElementById('root')));
  if (focused && !focused.isConnected && document.activeElement === document.body) {
    [...around, 'view'].map((id) => document.getElementById(id)).find(Boolean)?.focus({ preventScroll: true });
  }
}

takeToken();
window.addEventListener('popstate', ({ state }) => show(state ?? { tab: 'buddies' }));
// A new link that is pasted into this tab differs only in its fragment.
window.addEventListener('hashchange', () => location.reload());
onChange(draw);
// Ages grow by themselves.
setInterval(change, 1000);
followClient();
