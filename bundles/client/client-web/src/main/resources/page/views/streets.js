// Where the street map comes from.

import { post } from '../js/api.js';
import { inApp } from '../js/bridge.js';
import { button, card, el, field, form, hint, row, submit } from '../js/dom.js';
import { act } from '../js/store.js';

export const OPEN_STREET_MAP = 'https://tile.openstreetmap.org/{z}/{x}/{y}.png';

const NOW = {
  NONE: 'There is no street map, and this page asks no other host for anything.',
  FILE: 'Streets come from your file. No other host is asked.',
  ONLINE: 'Streets come from a tile server, which learns where you look.',
};

/** @param {import('../js/types.js').Streets} chosen */
export function streets({ kind, place }) {
  const use = (/** @type {string} */ choice) => (/** @type {object} */ fields) => post('streets', { ...fields, kind: choice });
  return card('Street map',
    el('p', null, NOW[kind]),
    kind !== 'NONE' && row(button('Turn the street map off', () => act('streets', { kind: 'NONE' }))),
    !inApp && form('tile-file', use('FILE'), el('div.row.inline', null,
      field('Private: a PMTiles file, vector or raster',
        { name: 'file', required: true, placeholder: '~/maps/milan.pmtiles', defaultValue: kind === 'FILE' ? place : '' }),
      submit('Use', 'plain'))),
    form('tile-server', use('ONLINE'), el('div.row.inline', null,
      field('Online: a tile server',
        { name: 'server', required: true, defaultValue: kind === 'ONLINE' ? place : OPEN_STREET_MAP }),
      submit('Use', 'plain'))),
    hint(el('b', null, 'Map tiles tell the tile server where you are.'),
      ' It sees your IP address and the streets around you and your buddies.'));
}
