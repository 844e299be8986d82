// What only the Android app shows: permissions, progress, links that opened it, and moving the keys.
import { encoded, post } from '../js/api.js';
import { button, card, el, field, form, hint, row, submit } from '../js/dom.js';
import { act, change, go, store, toast } from '../js/store.js';

/** Each is explained here before Android asks. The first is open, and the others wait their turn. */
export function needs() {
  const all = store.update?.device?.needs ?? [];
  return all.length > 0 && el('section.notice.warning', { key: 'needs' }, all.map(({ name, title, why, remedy }, index) =>
    el('details', { key: name, 'data-need': name, open: index === 0 },
      el('summary', null, title),
      el('div.stack', null, el('p', null, why), row(button(remedy, () => act('mend', { need: name }), 'primary'))))));
}

export function progress() {
  const device = store.update?.device;
  return [
    device?.progress && el('div.notice', { id: 'progress', role: 'status' }, device.progress, el('progress')),
    device?.notice && el('div.notice', { id: 'notice', role: 'status' }, el('p', null, device.notice), row(button('OK', () => act('dismiss')))),
  ];
}

/**
 * A link only fills in a form, so that nothing is shared or sent unless the user agrees.
 * @param {import('../js/types.js').Update} update
 */
export async function takeLink({ device, state }) {
  if (!device?.link || device.progress) {
    return;
  }
  await post('take-link');
  if (!state) {
    change({ opened: device.link });
  } else if (!(await post('read-link', { link: device.link })).address) {
    toast('That link is for signing in, and you are signed in already.');
  } else {
    go({ tab: 'buddies', adding: true });
    change({ invitation: device.link });
  }
}

export function exportKeys() {
  const passphrase = { type: 'password', required: true };
  return card('Move to a computer or another phone',
    hint('Your keys, buddies and private zones go into a file, under a passphrase. They then stop working on this phone.'),
    form('export', async (fields, element) => {
      if (fields.passphrase !== fields.again) {
        throw new Error('The two passphrases differ.');
      }
      await post('export', fields);
      element.reset();
    },
    field('A passphrase for the file', { ...passphrase, name: 'passphrase' }),
    field('The same again', { ...passphrase, name: 'again' }),
    row(submit('Export my keys', 'plain'))));
}

export function importKeys() {
  return el('details', { key: 'import' },
    el('summary', null, 'I already use Vicino elsewhere'),
    form('import', async ({ passphrase }, element) => {
      await post('import', { passphrase, file: await encoded(/** @type {File} */ (new FormData(element).get('file'))) });
      element.reset();
    },
    hint('Run "vicino export" on the computer, or export in the app’s settings, and bring the file here.'),
    field('The exported file', { name: 'file', type: 'file', required: true }),
    field('Its passphrase', { name: 'passphrase', type: 'password', required: true }),
    row(submit('Import my keys', 'plain'))));
}
