// One conversation.

import { Component, h } from '/vendor/preact.module.js';
import { post } from '../js/api.js';
import { button, el, form, hint, loading, submit } from '../js/dom.js';
import { act } from '../js/store.js';
import * as words from '../js/words.js';

/** @import {Buddy, Message} from '../js/types.js' */

/**
 * Scrolls to each new message, and marks it read once it can be seen.
 * @extends {Component<{buddy: string, messages: Message[]}>}
 */
class Messages extends Component {
  shown = 0;
  read = 0;

  componentDidMount() {
    this.componentDidUpdate();
  }

  componentDidUpdate() {
    const { buddy, messages } = this.props;
    const last = messages.at(-1)?.id ?? 0;
    if (last !== this.shown && this.base instanceof HTMLElement) {
      this.shown = last;
      this.base.scrollTop = this.base.scrollHeight;
    }
    if (last !== this.read && !document.hidden && messages.some(({ unread }) => unread)) {
      this.read = last;
      act('read', { buddy, upTo: last });
    }
  }

  render() {
    const { messages } = this.props;
    return el('div.messages', { id: 'messages', role: 'log', tabIndex: 0, 'aria-label': 'Messages' },
      messages.length === 0 && hint('No messages yet.'),
      messages.map(({ id, mine, time, text }) => el(mine ? 'div.message.mine' : 'div.message', { key: id },
        el('p', { dir: 'auto' }, text),
        el('small', null, mine && 'You, ', words.clock(time)))));
  }
}

/** @param {Buddy} buddy */
export function chat({ address: buddy, chat: summary }) {
  return el('section.chat', { key: 'chat' },
    el('div.heading', null,
      hint('Chat is not end-to-end encrypted: the server can read it.'),
      summary && button('Delete', () => {
        if (window.confirm(`Delete your chat with ${buddy} from this computer?`)) {
          act('delete-chat', { buddy });
        }
      }, 'bare')),
    loading('messages', summary?.last, () => post('messages', { buddy }), (messages) => h(Messages, { buddy, messages })),
    form('message', async ({ message }, element) => {
      await post('send', { buddy, message });
      element.reset();
    }, el('div.row.inline', null,
      el('input', { name: 'message', 'aria-label': 'Message', placeholder: 'Message', required: true, autocomplete: 'off' }),
      submit('Send'))));
}
