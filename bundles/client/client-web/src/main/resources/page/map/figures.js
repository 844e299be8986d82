// What the map is drawn with. The user is a dot; a buddy is only ever a region.

import * as L from '/vendor/leaflet-src.esm.js';
import * as words from '../js/words.js';

/** @import {Place, Polygons, Shape} from '../js/types.js' */

/**
 * Moves polygons by whole turns to the side of 180° that the map shows.
 * @param {Polygons} polygons
 * @param {number} longitude
 * @returns {Polygons}
 */
export function beside(polygons, longitude) {
  return polygons.map((rings) => {
    const middle = L.latLngBounds(rings[0]).getCenter().lng;
    const turns = 360 * Math.round((longitude - middle) / 360);
    return rings.map((ring) => ring.map(([lat, lon]) => [lat, lon + turns]));
  });
}

/**
 * Leaflet would read a string as HTML, so it is given an element.
 * @param {string} text
 * @param {L.LatLngExpression} point
 * @param {string} look
 * @param {L.Direction} direction
 */
function label(text, point, look, direction = 'center') {
  const element = document.createElement('span');
  element.textContent = text;
  const className = `label ${look.replaceAll('.', ' ')}`;
  return L.tooltip({ permanent: true, direction, className, opacity: 1 }).setLatLng(point).setContent(element);
}

/**
 * @param {L.Circle} circle
 * @returns {L.LatLngTuple}
 */
function rim(circle) {
  const centre = circle.getLatLng();
  const box = centre.toBounds(2 * circle.getRadius());
  return [centre.lat, box.getEast()];
}

/**
 * @param {Place} place
 * @param {number} threshold
 */
export function me({ lat, lon, acc }, threshold) {
  const options = { pane: 'me', interactive: false };
  const near = L.circle([lat, lon], { ...options, radius: threshold, className: 'threshold' });
  return [
    near,
    label(words.distance(threshold), rim(near), 'threshold'),
    ...(acc > 0 ? [L.circle([lat, lon], { ...options, radius: acc, className: 'accuracy' })] : []),
    L.circleMarker([lat, lon], { ...options, radius: 7, className: 'me' }),
  ];
}

/**
 * @param {Place} place
 * @param {number} reach from the map's centre to its corner
 * @param {number} threshold has a circle of its own
 */
export function distanceRings({ lat, lon }, reach, threshold) {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, reach / 4)));
  const step = power * ([1, 2.5, 5].find((factor) => factor * power >= reach / 6) ?? 10);
  return [1, 2, 3, 4, 5, 6, 7, 8]
    .map((count) => count * step)
    .filter((radius) => radius < 3e6 && Math.abs(radius - threshold) > step / 2)
    .flatMap((radius) => {
      const ring = L.circle([lat, lon], { pane: 'rings', radius, className: 'ring', interactive: false });
      return [ring, label(words.distance(radius), rim(ring), 'ring')];
    });
}

/**
 * All of the granules are one path, so the style sheet can draw their union.
 * @param {Shape | undefined} shape
 * @param {string} pane
 * @param {string} look classes, with dots between them
 * @param {string} text
 * @param {number} longitude where the map looks
 * @returns {L.Layer[]}
 */
export function region(shape, pane, look, text, longitude) {
  if (!shape?.polygons.length) {
    return [];
  }
  const className = `region ${look.replaceAll('.', ' ')}`;
  const outline = L.polygon(beside(shape.polygons, longitude),
    { pane, className, interactive: false, fillRule: 'nonzero', smoothFactor: 0 });
  const bounds = outline.getBounds();
  const { lng } = bounds.getCenter();
  const mine = look.startsWith('seen');
  const direction = mine ? 'bottom' : look.endsWith('seek') ? 'top' : 'center';
  return [outline, label(shape.rough ? `${text} (within this frame)` : text, [mine ? bounds.getSouth() : bounds.getNorth(), lng], look, direction)];
}

/**
 * A private zone as it was drawn. The region that buddies learn is a little larger.
 * @param {import('../js/types.js').Figure} drawn
 * @returns {L.Layer[]}
 */
export function zone({ points, radius }) {
  const options = { pane: 'zones', className: 'zone', interactive: false };
  return radius > 0
    ? points.map((centre) => L.circle(centre, { ...options, radius }))
    : [L.polygon(points, options), ...points.map((corner) => L.circleMarker(corner, { ...options, radius: 3 }))];
}
