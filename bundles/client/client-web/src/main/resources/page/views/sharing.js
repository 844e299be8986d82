// What each group sees of the user, and what the user means by near.

import { post } from '../js/api.js';
import { button, card, el, field, form, hint, option, row, submit } from '../js/dom.js';
import { go, store, toast } from '../js/store.js';
import * as words from '../js/words.js';
import { share, terms } from './terms.js';
import { zones } from './zones.js';

/** @import {Group, State} from '../js/types.js' */

const SEMANTICS = [
  ['MINIMUM_DISTANCE', 'Any of it is that close', 'You miss nobody who is near.'],
  ['MOSTLY_IN_PROXIMITY', 'At least half of it is', 'The fewest wrong answers.'],
  ['MAXIMUM_DISTANCE', 'All of it is', 'Nobody who is far is called near.'],
];

/** @param {State} state */
export function sharing(state) {
  return store.drawing ? zones(state) : [
    !store.route.group && zones(state),
    state.groups.map((group) => groupCard(state, group)),
    state.groups.length === 0 && card('What buddies see of you', hint('Nothing: you share with nobody.'),
      row(button('Add a buddy', () => go({ tab: 'buddies', adding: true })))),
    card('When a buddy counts as near', form('query', async (fields) => {
      await post('query', fields);
      toast('Saved.');
    },
    field('Within this many metres',
      { name: 'threshold', type: 'number', min: 1, step: 'any', required: true, defaultValue: state.threshold }),
    el('fieldset', null, el('legend', null, 'You know only their region. It counts if'),
      SEMANTICS.map(([value, label, detail]) =>
        option(label, detail, { name: 'semantics', value, defaultChecked: value === state.semantics }))),
    row(submit('Save')))),
  ];
}

/**
 * @param {State} state
 * @param {Group} group
 */
function groupCard(state, group) {
  const members = state.buddies.filter((buddy) => buddy.share?.group === group.name);
  const shape = store.shapes.get(group.shape ?? '');
  const done = () => go({ tab: 'sharing' });
  const seen = !members.some(({ access }) => ['ANSWERED', 'CHANGING', 'ENDING'].includes(access.state)) ? 'Right now they see you as unknown.'
    : members.find(({ access }) => access.from)?.access.text
      ?? (shape?.elsewhere ? 'You are outside their map.'
        : shape && `Of where you are now, they can learn no more than ${group.granularity.includes('#') ? `“${shape.name}”, ` : ''}`
          + `a region of ${words.area(shape.areaM2)}.`);
  return card(`The group “${group.name}”`,
    el('div.chips', null, members.map(({ address }) =>
      button(words.shortName(address, state.user), () => go({ tab: 'buddies', buddy: address, part: 'share' }), 'chip'))),
    store.route.group === group.name
      ? form('group', async (fields) => {
        if (await share({ ...fields, group: group.name })) {
          done();
        }
      }, terms({ state, about: { group: group.name }, initial: group, around: (fields) => fields }), row(submit('Save'), button('Cancel', done)))
      : [
        el('p', null, group.text),
        group.reach && hint(`Measured from your region, they are told ${words.edge(group.reach)}.`),
        seen && el('p.seen', null, seen),
        row(button('Change', () => go({ tab: 'sharing', group: group.name }))),
      ]);
}
