// The terms of a share: one sentence that says what they would come to, and the fields that change them.

import { Component, h } from '/vendor/preact.module.js';
import { encoded, messageOf, post } from '../js/api.js';
import { button, el, field, hint, option, row, select, valueOf } from '../js/dom.js';
import { change, decide } from '../js/store.js';
import * as words from '../js/words.js';

/** @import {ComponentChildren} from 'preact' */
/** @import {Group, Mode, Preview, State} from '../js/types.js' */

/**
 * Each is twice the one before, so that any two groups nest.
 * @type {[string, string][]}
 */
const GRIDS = [
  ['grid:100', '100 m: a block'], ['grid:200', '200 m: a few blocks'], ['grid:400', '400 m: a short walk'],
  ['grid:800', '800 m: a neighbourhood'], ['grid:1600', '1.6 km: a district'], ['grid:3200', '3.2 km: a town'],
  ['grid:6400', '6.4 km: a small city'], ['grid:12800', '12.8 km: a city'], ['grid:51200', '51 km: a province'],
];

const FILE = 'file';

/** @typedef {Pick<Group, 'mode' | 'regions' | 'reach' | 'limit'>} Initial */
/** @typedef {{label: string, smallestAreaM2: number}} Suggestion */

/**
 * @typedef {object} Properties
 * @property {State} state
 * @property {{buddy?: string, group?: string}} about
 * @property {Initial} [initial] absent if the group's terms are taken as they are
 * @property {(fields: ComponentChildren) => ComponentChildren} around places the fields among others
 */

/** @extends {Component<Properties, {mode?: Mode, choice?: string, typed?: string, preview?: Preview, catalogue?: Suggestion[]}>} */
class Terms extends Component {
  /** What the last preview was asked for, so that a slow one cannot replace a later one. */
  asked = '';

  /** The regions and the position whose granule was last asked for. */
  outlined = '';

  /** @type {Promise<object> | undefined} */
  picked;

  componentDidMount() {
    this.componentDidUpdate();
    if (this.props.initial) {
      post('catalogue').then((catalogue) => this.setState({ catalogue }), () => {});
    }
  }

  async componentDidUpdate() {
    const { mode, reach, tests, within } = Object.fromEntries(new FormData(this.form()));
    const { state, about, initial } = this.props;
    const fields = { ...about, mode, reach, tests, within, granularity: initial && this.regions() };
    const asked = JSON.stringify([fields, state.zones]);
    const picked = this.picked;
    if (asked === this.asked && !picked) {
      await this.followPlace();
      return;
    }
    this.asked = asked;
    this.picked = undefined;
    /** @type {Preview | undefined} */
    const preview = fields.granularity === '' && !picked ? undefined
      : await Promise.resolve(picked).then((file) => post('preview', { ...fields, ...file }))
        .catch((error) => ({ notes: [], refusal: { message: messageOf(error) } }));
    if (asked === this.asked) {
      // From now on the regions go by their spec, so that what is shared is what was shown.
      const typed = preview?.chosen ?? this.state.typed;
      this.asked = asked.replace(JSON.stringify(fields), () => JSON.stringify({ ...fields, granularity: initial && (typed ?? fields.granularity) }));
      this.outlined = '';
      this.setState({ preview, typed });
      change({ preview: preview?.terms });
    }
  }

  /** A preview may ask the server, so a move must never cause one. It only changes the granule that is drawn. */
  async followPlace() {
    const { preview } = this.state;
    const { place } = this.props.state;
    const wanted = JSON.stringify([preview?.terms?.spec, place?.lat, place?.lon]);
    if (preview?.terms && wanted !== this.outlined) {
      this.outlined = wanted;
      const shape = await post('own-granule', { granularity: preview.terms.spec }).catch(() => undefined);
      if (wanted === this.outlined && preview === this.state.preview && this.asked) {
        const placed = { ...preview.terms, shape };
        this.setState({ preview: { ...preview, terms: placed } });
        change({ preview: placed });
      }
    }
  }

  componentWillUnmount() {
    this.asked = '';
    change({ preview: undefined });
  }

  form() {
    return /** @type {HTMLFormElement} */ (/** @type {HTMLElement} */ (this.base).closest('form'));
  }

  regions() {
    return this.state.typed ?? this.props.initial?.regions;
  }

  /** The file, or what it holds, has changed. */
  pick() {
    const fields = new FormData(this.form());
    const file = /** @type {File} */ (fields.get('picked'));
    this.picked = file.name ? encoded(file).then((content) => ({ file: content, name: file.name, holds: fields.get('holds') })) : undefined;
    this.setState({ typed: '', preview: undefined });
  }

  /** @param {number} metres */
  useReach(metres) {
    const input = /** @type {HTMLInputElement} */ (this.form().elements.namedItem('reach'));
    input.value = String(metres);
    input.dispatchEvent(new Event('change', { bubbles: true }));
  }

  /** @param {Initial} initial */
  fields(initial) {
    const { choice, catalogue = [], mode = initial.mode } = this.state;
    const radio = (/** @type {Mode} */ value) =>
      ({ name: 'mode', value, checked: mode === value, onChange: () => this.setState({ mode: value }) });
    /** @type {[string, string][]} */
    const sizes = [
      ...(GRIDS.some(([spec]) => spec === initial.regions) ? [] : [/** @type {[string, string]} */ ([initial.regions, 'As now'])]),
      ...GRIDS,
      ...catalogue.map(({ label, smallestAreaM2 }) => /** @type {[string, string]} */ (
        [`catalogue:${label}`, `From the server: ${label} (at least ${words.area(smallestAreaM2)})`])),
      [FILE, 'My own map, from a file…'], ['', 'Another size…'],
    ];
    const type = (/** @type {Event} */ event) => this.setState({ typed: valueOf(event).trim() });
    return el('div.stack', { key: 'fields' },
      el('fieldset', null, el('legend', null, 'What they learn'),
        option('Only near or far', 'You say how close is near, and even a modified client can only try a place or two at a time. (Reach)', radio('REACH')),
        option('Near or far, by their distance', 'They say how close is near, and a modified client can find your region in minutes. (Hash)', radio('HASH')),
        option('My region', 'They see on their map which region you are in, however far away. (Seek)', radio('SEEK'))),
      limits(mode, initial),
      select('The size of a region', {
        id: 'size',
        name: 'size',
        onChange: (/** @type {Event} */ event) => this.setState({ choice: valueOf(event), typed: valueOf(event) === FILE ? '' : valueOf(event) }),
      }, sizes, initial.regions),
      choice === FILE && el('div.stack', { key: FILE, onChange: () => this.pick() },
        field('A GeoJSON, KML or KMZ file', { name: 'picked', type: 'file', required: true }),
        select('Its shapes are', { name: 'holds' },
          [['geojson', 'All of my regions'], ['zones:200', 'Private zones, with 200 m squares elsewhere']], 'geojson')),
      choice === '' && field('grid:METRES or s2:LEVEL', {
        name: 'custom',
        required: true,
        placeholder: 'grid:300',
        onChange: type,
        onKeyDown: (/** @type {KeyboardEvent} */ event) => {
          if (event.key === 'Enter') {
            event.preventDefault();
            type(event);
          }
        },
      }),
      el('input', { type: 'hidden', name: 'granularity', value: this.regions() }));
  }

  render() {
    const { initial, around } = this.props;
    const { preview } = this.state;
    const enough = preview?.refusal?.enoughReach;
    return el('div.stack', { onChange: () => this.forceUpdate() },
      around(initial && this.fields(initial)),
      el('div.stack', { id: 'preview', role: 'status' },
        preview?.refusal && el('p.error', null, preview.refusal.message),
        enough && initial && row(button(`Use a reach of ${enough} m`, () => this.useReach(enough))),
        preview && describe(preview)));
  }
}

/**
 * @param {Mode} mode
 * @param {Initial} initial
 */
function limits(mode, { reach, limit }) {
  if (mode === 'REACH') {
    return el('div.row', { key: mode },
      field('Near within (metres)', { name: 'reach', type: 'number', min: 1, required: true, defaultValue: reach?.metres ?? 400 }),
      field('Tries for each update', { name: 'tests', type: 'number', min: 1, max: 8, required: true, defaultValue: reach?.tests ?? 2 }));
  }
  /** @type {[string, string][]} */
  const present = limit ? [['', `${words.distance(limit.chosen)}, as now`], ['0', 'Any distance']] : [['', 'Any distance']];
  // Without a key, the list of sizes after it would be taken for this one.
  return mode === 'HASH' && el('div.row', { key: mode },
    select('They may ask within at most', { name: 'within' }, [...present, ['400', '400 m'], ['1000', '1 km'], ['2000', '2 km']], ''));
}

/** @param {Preview} preview */
function describe({ terms, notes }) {
  const shape = terms?.shape;
  return [
    terms && el('p.seen', null, terms.text),
    terms?.exposedZones.map((name) => el('p.error', null, `Your zone “${name}” would not hide you from them.`)),
    shape && hint(shape.elsewhere ? 'You are outside this map, which is all that they would learn now.'
      : `At most, they learn the dashed region on the map: ${words.area(shape.areaM2)}.`),
    notes.map((note) => hint(note)),
  ];
}

/**
 * Shares as a form with these fields says.
 * @param {Record<string, string | undefined>} fields
 */
export function share(fields) {
  // Left out, the regions would stay as they are, which is not what the user has chosen.
  if (fields.granularity === '') {
    throw new Error('Those regions have not been read. Wait a moment, or choose others.');
  }
  return decide('share', fields);
}

/** @param {Properties} properties */
export function terms(properties) {
  return h(Terms, properties);
}
