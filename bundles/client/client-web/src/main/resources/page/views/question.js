// Asks before a change that would let someone learn more.

import { button, el, row } from '../js/dom.js';
import { store } from '../js/store.js';

/** @param {HTMLDialogElement | null} dialog */
function open(dialog) {
  if (dialog && !dialog.open) {
    queueMicrotask(() => dialog.showModal());
  }
}

export function question() {
  const asked = store.question;
  return asked && el('dialog', { id: 'question', key: 'question', ref: open, 'aria-labelledby': 'asking', onClose: () => asked.answer(false) },
    el('div.stack', null,
      el('h2', { id: 'asking' }, 'Before you go on'),
      asked.warnings.map(({ text }) => el('p', null, text)),
      row(button('Cancel', () => asked.answer(false), 'primary'), button('Go on', () => asked.answer(true), 'danger'))));
}
