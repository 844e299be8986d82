// Approving a buddy: an address and one button, with the group, the terms and the end folded away.

import { Component, h } from '/vendor/preact.module.js';
import { button, card, el, field, form, hint, option, row, select, submit } from '../js/dom.js';
import { change, go, store } from '../js/store.js';
import * as words from '../js/words.js';
import { place } from './place.js';
import { share, terms } from './terms.js';

/** @import {Buddy, State} from '../js/types.js' */

const ENDLESS = 'Until I stop it';

/** @type {[string, string][]} */
const DURATIONS = [
  ['15', 'For 15 minutes'], ['60', 'For 1 hour'], ['240', 'For 4 hours'],
  ['480', 'For 8 hours'], ['1440', 'For 1 day'], ['10080', 'For 1 week'],
];

/** @extends {Component<{state: State, buddy?: Buddy}, {group?: string}>} */
class Approval extends Component {
  /** The chosen group, or "" for a new one. */
  group() {
    const { state, buddy } = this.props;
    const chosen = this.state.group ?? buddy?.share?.group ?? state.groups[0]?.name;
    return state.groups.find(({ name }) => name === chosen)?.name ?? '';
  }

  /** @param {Record<string, string>} fields */
  async send(fields) {
    const { state, buddy } = this.props;
    if (state.groups.some(({ name }) => name === fields.name?.trim())) {
      throw new Error(`You already have a group “${fields.name}”. Choose it, or another name.`);
    }
    if (await share({ buddy: buddy?.address, ...fields, group: this.group() || fields.name })) {
      change({ invitation: undefined });
      go({ tab: 'buddies' });
    }
  }

  render() {
    const { state, buddy } = this.props;
    const group = this.group();
    const first = state.groups.length === 0;
    const until = buddy?.share?.until;
    const own = state.groups.find(({ name }) => name === buddy?.share?.group);
    const choice = (/** @type {string} */ name) =>
      ({ name: 'choice', value: name, checked: name === group, onChange: () => this.setState({ group: name }) });
    return form('approve', (fields) => this.send(fields),
      !buddy && field('Their invitation, or their address', {
        name: 'buddy', required: true, placeholder: `xmpp:… or bob@${state.user.split('@')[1]}`, defaultValue: store.invitation,
      }),
      terms({
        state,
        about: { buddy: buddy?.address, group: group || (first ? 'buddies' : 'a new group') },
        initial: group ? undefined : own ?? { mode: 'REACH', regions: state.groups[0]?.regions ?? 'grid:200' },
        around: (fields) => el('details', { id: 'terms', open: own ? true : undefined, onToggle: () => change() },
          el('summary', null, 'Choose what they learn, and for how long'),
          el('div.stack', null,
            !first && el('fieldset', null, el('legend', null, 'Their group'),
              state.groups.map((each) => option(each.name, each.text, choice(each.name))),
              option('A new group', 'With terms of its own', choice(''))),
            !group && (first
              ? el('input', { type: 'hidden', name: 'name', value: 'buddies' })
              : field('Its name', { name: 'name', required: true, maxLength: 40, placeholder: 'work' })),
            fields,
            // What is chosen at first leaves any end as it is, also that of a buddy whose address is typed again.
            select('How long', { name: 'minutes' },
              until ? [['', `Until ${words.clock(until)}, as now`], ['0', ENDLESS], ...DURATIONS] : [['', ENDLESS], ...DURATIONS], ''))),
      }),
      !buddy?.share && hint('They also get to see when you are online.'),
      row(submit(buddy?.share ? 'Save' : 'Start sharing'), button('Cancel', () => go({ tab: 'buddies' }))));
  }
}

/**
 * @param {State} state
 * @param {Buddy} [buddy] absent if the user is to type an address
 */
export function approval(state, buddy) {
  return h(Approval, { state, buddy });
}

/** @param {State} state */
export function addBuddy(state) {
  return [!state.place && place(state), card('Add a buddy', approval(state))];
}
