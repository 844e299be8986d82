// In the Android app, requests are messages to the app that shows the page.

/** @type {{postMessage: (message: string) => void} | undefined} */
const app = Reflect.get(window, 'vicinoApp');

export const inApp = app !== undefined;

/** @type {Map<number, (result: any) => void>} */
const waiting = new Map();

// A reply that was meant for the page before a reload must not be taken for one of this page's.
let lastId = Date.now();

if (app) {
  window.addEventListener('message', ({ source, data }) => {
    // Only the app's own messages come from no window.
    if (source === null) {
      const { id, result } = JSON.parse(data);
      waiting.get(id)?.(result);
      waiting.delete(id);
    }
  });
}

/**
 * @param {string} call
 * @param {object} fields
 * @returns {Promise<any>}
 */
export function callApp(call, fields) {
  return new Promise((resolve) => {
    waiting.set(++lastId, resolve);
    app?.postMessage(JSON.stringify({ ...fields, id: lastId, call }));
  });
}

/** While the app is off the screen, the page asks for nothing. */
export async function untilVisible() {
  while (document.hidden) {
    await new Promise((resolve) => document.addEventListener('visibilitychange', resolve, { once: true }));
  }
}
