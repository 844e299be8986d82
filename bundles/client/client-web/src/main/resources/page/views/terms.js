// The mode and the granularity of a group. The map previews the granule while these are shown.

import { Component, h } from '/vendor/preact.module.js';
import { encoded, messageOf, post } from '../js/api.js';
import { el, field, hint, option, select, valueOf } from '../js/dom.js';
import { change } from '../js/store.js';
import * as words from '../js/words.js';

/** @import {Mode, Preview, Reach, State} from '../js/types.js' */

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

/** @typedef {{mode: Mode, granularity: string, reach?: Reach, limited?: boolean}} Terms */
/** @typedef {{label: string, smallestAreaM2: number}} Suggestion */
/** @typedef {{mode: Mode, typed: string, choice?: string, preview?: Preview, error: string, catalogue: Suggestion[]}} Draft */

/** @extends {Component<{state: State, initial: Terms}, Draft>} */
class TermsFields extends Component {
  /** Counts previews, so that a slow one cannot replace a later one. */
  asked = 0;

  /** @param {{state: State, initial: Terms}} props */
  constructor(props) {
    super(props);
    /** @type {Draft} */
    this.state = { mode: props.initial.mode, typed: props.initial.granularity,  error: '', catalogue: [] };
  }

  componentDidMount() {
    this.preview(this.state.typed);
    post('catalogue').then((catalogue) => this.setState({ catalogue }), () => this.setState({ catalogue: [] }));
  }

  /** @param {{state: State}} before */
  componentDidUpdate({ state: { place: before } }) {
    const { place } = this.props.state;
    if (this.state.preview && (place?.lat !== before?.lat || place?.lon !== before?.lon)) {
      this.preview(this.state.preview.spec);
    }
  }

  componentWillUnmount() {
    this.asked++;
    change({ preview: undefined });
  }

  /** @param {string} typed */
  choose(typed) {
    this.setState({ typed, preview: undefined, error: '' });
    this.preview(typed);
  }

  /** @param {Event} event a change of the file, or of what it holds */
  pick(event) {
    const fields = new FormData(/** @type {HTMLInputElement} */ (event.currentTarget).form ?? undefined);
    const file = /** @type {File} */ (fields.get('picked'));
    this.setState({ typed: '', preview: undefined, error: '' });
    this.preview('', file.name ? encoded(file).then((content) => ({ file: content, name: file.name, as: fields.get('holds') })) : undefined);
  }

  /**
   * @param {string} granularity
   * @param {Promise<object>} [picked] a file instead
   */
  async preview(granularity, picked) {
    const mine = ++this.asked;
    let error = '';
    const preview = granularity || picked
      ? await (picked ?? Promise.resolve({ granularity })).then((fields) => post('preview', fields)).catch((failure) => {
        error = messageOf(failure);
      })
      : undefined;
    if (mine === this.asked) {
      this.setState({ preview, error });
      change({ preview });
    }
  }

  /** @returns {[string, string][]} */
  options() {
    const { granularity } = this.props.initial;
    /** @type {[string, string][]} */
    const own = GRIDS.some(([spec]) => spec === granularity) ? [] : [[granularity, `As now: ${words.granularity(granularity)}`]];
    /** @type {[string, string][]} */
    const suggested = this.state.catalogue.map(({ label, smallestAreaM2 }) =>
      [`catalogue:${label}`, `From the server: ${label} (at least ${words.area(smallestAreaM2)})`]);
    return [...own, ...GRIDS, ...suggested, [FILE, 'My own map, from a file…'], ['', 'Another size…']];
  }

  render() {
    const { initial } = this.props;
    const { typed, choice, preview, error } = this.state;
    const mode = (/** @type {Mode} */ value) =>
      ({ name: 'mode', value, checked: this.state.mode === value, onChange: () => this.setState({ mode: value }) });
    return el('div.stack', null,
      el('fieldset', null, el('legend', null, 'What they learn'),
        option('Only near or far', 'You say how close is near, and even a modified client can only try a place or two at a time. (Reach)', mode('REACH')),
        option('Near or far, by their distance', 'They say how close is near, and a modified client can find your region in minutes. (Hash)', mode('HASH')),
        option('My region', 'They see on their map which region you are in, however far away. (Seek)', mode('SEEK'))),
      limits(this.state.mode, initial),
      select('The size of a region', {
        id: 'size',
        onChange: (/** @type {Event} */ event) => {
          this.setState({ choice: valueOf(event) });
          this.choose(valueOf(event) === FILE ? '' : valueOf(event));
        },
      }, this.options(), initial.granularity),
      choice === FILE && el('div.stack', { key: FILE },
        field('A GeoJSON, KML or KMZ file', { name: 'picked', type: 'file', required: true, onChange: this.pick.bind(this) }),
        select('Its shapes are', { name: 'holds', onChange: this.pick.bind(this) },
          [['geojson', 'All of my regions'], ['zones:200', 'Private zones, with 200 m squares elsewhere']], 'geojson')),
      choice === '' && field('grid:METRES or s2:LEVEL', {
        name: 'custom',
        required: true,
        placeholder: 'grid:300',
        // Leaving the field after Enter must not move the buttons from under the pointer.
        onChange: (/** @type {Event} */ event) => valueOf(event).trim() === typed || this.choose(valueOf(event).trim()),
        onKeyDown: (/** @type {KeyboardEvent} */ event) => {
          if (event.key === 'Enter') {
            event.preventDefault();
            this.choose(valueOf(event).trim());
          }
        },
      }),
      el('input', { type: 'hidden', name: 'granularity', value: preview?.spec ?? typed }),
      el('div.stack', { id: 'preview', role: 'status' }, error ? el('p.error', null, error) : preview && describe(preview)));
  }
}

/**
 * @param {Mode} mode
 * @param {Terms} initial
 */
function limits(mode, { reach, limited }) {
  if (mode === 'REACH') {
    return el('div.row', { key: mode },
      field('Near within (metres)', { name: 'reach', type: 'number', min: 1, required: true, defaultValue: reach?.metres ?? 400 }),
      field('Tries for each update', { name: 'tests', type: 'number', min: 1, max: 8, required: true, defaultValue: reach?.tests ?? 2 }));
  }
  /** @type {[string, string][]} */
  const present = limited ? [['', 'As now'], ['0', 'Any distance']] : [['', 'Any distance']];
  // Without a key, the list of sizes after it would be taken for this one.
  return mode === 'HASH' && el('div.row', { key: mode },
    select('They may ask within at most', { name: 'within' }, [...present, ['400', '400 m'], ['1000', '1 km'], ['2000', '2 km']], ''));
}

/** @param {Preview} preview */
function describe({ shape, smallestAreaM2, notes }) {
  const seen = !shape ? 'Once you have a position, the map shows the region that they would learn.'
    : shape.elsewhere ? 'You are outside this map, which is all that they would learn now.'
      : `At most, they learn the dashed region on the map: ${words.area(shape.areaM2)}.`;
  return [
    el('p.seen', null, seen),
    smallestAreaM2 !== undefined
      && hint(`The smallest region has ${words.area(smallestAreaM2)}. Your privacy is only as good as that.`),
    notes.map((note) => hint(note)),
  ];
}

/**
 * @param {State} state
 * @param {Terms} initial
 */
export function termsFields(state, initial) {
  return h(TermsFields, { state, initial });
}
