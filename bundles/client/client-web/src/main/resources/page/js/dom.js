// The parts that views are made of. A string is always a text node: nothing here parses HTML.

import { Component, h } from '/vendor/preact.module.js';
import { messageOf } from './api.js';
import { keep, keepField, restoreFields } from './drafts.js';
import { store } from './store.js';

/** @import {ComponentChildren} from 'preact' */

/**
 * @param {string} selector a tag with its classes, such as "p.hint"
 * @param {Record<string, unknown> | null} [properties]
 * @param {...ComponentChildren} children
 */
export function el(selector, properties, ...children) {
  const [tag, ...classes] = selector.split('.');
  return h(tag, { class: classes.join(' ') || undefined, ...properties }, ...children);
}

/**
 * @param {string} label
 * @param {() => unknown} onClick
 * @param {string} [look]
 */
export function button(label, onClick, look = 'plain') {
  return el(`button.${look}`, { type: 'button', onClick }, label);
}

/** @param {string} label */
export function submit(label, look = 'primary') {
  return el(`button.${look}`, { type: 'submit' }, label);
}

/** @param {...ComponentChildren} children */
export function hint(...children) {
  return el('p.hint', null, ...children);
}

/** @param {...ComponentChildren} children */
export function row(...children) {
  return el('div.row', null, ...children);
}

/**
 * @param {string} title
 * @param {...ComponentChildren} children
 */
export function card(title, ...children) {
  return el('section.card', { key: title }, el('h2', null, title), ...children);
}

/**
 * @param {string} label
 * @param {Record<string, unknown>} input
 */
export function field(label, input) {
  return el('label.field', null, el('span', null, label),
    el('input', { autocomplete: 'off', autocapitalize: 'none', spellcheck: false, ...input }));
}

/**
 * @param {string} label
 * @param {Record<string, unknown>} properties
 * @param {[string, string][]} options values and their labels
 * @param {string} chosen at first
 */
export function select(label, properties, options, chosen) {
  return el('label.field', null, el('span', null, label),
    el('select', properties,
      options.map(([value, text]) => el('option', { key: value, value, defaultSelected: value === chosen }, text))));
}

/**
 * A radio button or a check box, with an explanation.
 * @param {string} label
 * @param {string} detail
 * @param {Record<string, unknown>} input
 */
export function option(label, detail, input) {
  return el('label.option', null, el('input', { type: 'radio', ...input }),
    el('span', null, el('b', null, label), detail && el('small', null, detail)));
}

/**
 * @param {import('./types.js').Qr} code
 * @param {string} label
 */
export function qr({ size, path }, label) {
  return el('svg.qr', { viewBox: `-4 -4 ${size + 8} ${size + 8}`, role: 'img', 'aria-label': label },
    el('path', { d: path }));
}

/** @param {Event} event */
export function valueOf(event) {
  return /** @type {HTMLInputElement} */ (event.currentTarget).value;
}

/** @typedef {(fields: Record<string, string>, form: HTMLFormElement) => Promise<unknown>} Send */

/**
 * A form that keeps a draft, waits for its action, and shows its failure.
 * @extends {Component<{id: string, send: Send}, {busy: boolean, error: string}>}
 */
class Form extends Component {
  draft = `${this.props.id} ${store.route.buddy ?? ''}`;

  componentDidMount() {
    this.componentDidUpdate();
  }

  componentDidUpdate() {
    restoreFields(this.draft, /** @type {HTMLFormElement} */ (this.base));
  }

  /** @param {SubmitEvent} event */
  async submit(event) {
    event.preventDefault();
    const form = /** @type {HTMLFormElement} */ (event.currentTarget);
    if (this.state.busy) {
      return;
    }
    this.setState({ busy: true, error: '' });
    try {
      const fields = [...new FormData(form, event.submitter)].map(([name, value]) => [name, String(value)]);
      await this.props.send(Object.fromEntries(fields), form);
      keep(this.draft, undefined);
    } catch (error) {
      this.setState({ error: messageOf(error) });
    } finally {
      this.setState({ busy: false });
    }
  }

  render() {
    const { busy, error } = this.state;
    const save = (/** @type {Event} */ event) => keepField(this.draft, event);
    return el('form', { id: this.props.id, 'aria-busy': !!busy, onSubmit: this.submit.bind(this), onInput: save, onChange: save },
      this.props.children,
      error && el('p.error', { role: 'alert', ref: reveal }, error));
  }
}

/** @param {HTMLElement | null} element */
export function reveal(element) {
  element?.scrollIntoView({ block: 'nearest' });
}

/**
 * @param {string} id
 * @param {Send} send
 * @param {...ComponentChildren} children
 */
export function form(id, send, ...children) {
  return h(Form, { id, key: id, send }, ...children);
}

/**
 * Shows what a request gives, and asks again when its version changes.
 * @extends {Component<{load: () => Promise<any>, show: (value: any) => ComponentChildren, version: unknown},
 *   {value?: unknown, error?: string}>}
 */
class Loader extends Component {
  componentDidMount() {
    this.load();
  }

  /** @param {{version: unknown}} before */
  componentDidUpdate(before) {
    if (before.version !== this.props.version) {
      this.load();
    }
  }

  async load() {
    const { load, version } = this.props;
    const next = await load().then(
      (value) => ({ value, error: undefined }),
      (error) => ({ error: messageOf(error) }));
    if (version === this.props.version) {
      this.setState(next);
    }
  }

  render() {
    const { value, error } = this.state;
    if (error) {
      return el('p.error', { role: 'alert' }, error);
    }
    return value === undefined ? hint('Loading…') : this.props.show(value);
  }
}

/**
 * @template T
 * @param {string} key
 * @param {unknown} version
 * @param {() => Promise<T>} load
 * @param {(value: T) => ComponentChildren} show
 */
export function loading(key, version, load, show) {
  return h(Loader, { key, version, load, show });
}
