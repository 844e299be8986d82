// The map's place in the page, with what lies over it.

import { Component, h } from '/vendor/preact.module.js';
import { messageOf } from '../js/api.js';
import { inApp } from '../js/bridge.js';
import { button, el } from '../js/dom.js';
import { moveTo } from '../js/locate.js';
import { act, change, store, toast } from '../js/store.js';
import { OPEN_STREET_MAP } from '../views/streets.js';
import { drawAt } from '../views/zones.js';
import { Chart } from './chart.js';

/** @import {State, Streets} from '../js/types.js' */

/** @type {Chart | undefined} */
let chart;

/** @extends {Component<{state: State}>} */
class Canvas extends Component {
  componentDidMount() {
    chart = new Chart(/** @type {HTMLElement} */ (this.base), (point) => {
      if (store.drawing) {
        drawAt(point);
      } else if (!inApp) {
        change({ picked: point });
      }
    });
    chart.show(this.props.state);
  }

  componentDidUpdate() {
    chart?.show(this.props.state);
  }

  componentWillUnmount() {
    chart?.remove();
    chart = undefined;
  }

  render() {
    return el('div', { id: 'map', role: 'application', 'aria-label': 'Map. The arrow keys move it; plus and minus zoom.' });
  }
}

export function mapCentre() {
  return chart?.centre() ?? { lat: 0, lng: 0 };
}

/**
 * On a small screen, the list gets all of it unless this holds.
 * @param {State} state
 */
export function hasSomethingToShow({ buddies, zones }) {
  const { route, drawing, picked, preview } = store;
  const choosing = !!preview?.shape && !document.querySelector('#terms:not([open])');
  return !!drawing || !!picked || choosing || (route.tab === 'sharing' ? zones.length > 0
    : route.tab === 'buddies' && !route.adding && !route.inviting
      && buddies.some(({ address, heard }) => heard?.shape && address === (route.buddy ?? address)));
}

/** @param {State} state */
export function mapView(state) {
  const { picked } = store;
  return el('section.map', { key: 'map' },
    h(Canvas, { state }),
    el('span.crosshair'),
    picked && el('div.row.confirm', { ref: focusFirst },
      button('I am here', () => moveTo({ lat: picked.lat, lon: picked.lng - 360 * Math.round(picked.lng / 360) })
        .catch((error) => toast(messageOf(error), 'problem')), 'primary'),
      button('Cancel', () => change({ picked: undefined }))),
    state.place
      ? el('button.recentre', { title: 'Show my position', 'aria-label': 'Show my position', onClick: () => chart?.frame(state) }, el('span.dot'))
      : !store.drawing && !picked && el('p.empty', null, inApp ? 'You have no position yet.' : 'Zoom in, and click where you are.'),
    state.place && el('ul.legend', null,
      [['me', 'You'], ['seen', 'What buddies can learn of you'], ['near', 'A near buddy is in here'], ['far', 'A far one']]
        .map(([look, text]) => el(`li.${look}`, null, text))),
    el('p.streets', null, streetsNote(state.streets)));
}

/** @param {HTMLElement | null} element */
function focusFirst(element) {
  queueMicrotask(() => element?.querySelector('button')?.focus());
}

/** @param {Streets} streets */
function streetsNote({ kind, place, vector }) {
  if (vector) {
    return 'Streets from your file. Most are © OpenStreetMap contributors.';
  }
  if (kind === 'NONE') {
    return ['Natural Earth, GeoNames. Online tiles tell the tile server where you are. ',
      button('Load them', () => act('streets', { kind: 'ONLINE', server: OPEN_STREET_MAP }), 'link')];
  }
  return kind === 'ONLINE' && [
    place === OPEN_STREET_MAP && '© OpenStreetMap contributors. ',
    'The tile server sees where you look. ',
    button('Stop', () => act('streets', { kind: 'NONE' }), 'link')];
}
