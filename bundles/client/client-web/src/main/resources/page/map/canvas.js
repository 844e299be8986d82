// What the layers that draw their own tiles have in common. In the dark scheme, a filter turns these colours round.

export const SIZE = 256;
export const COLOURS = { land: '#f7f6f1', water: '#cfe0ea', border: '#b9b3c4', text: '#4a5553' };

export function blankTile() {
  const side = SIZE * Math.min(2, Math.ceil(devicePixelRatio));
  const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  pen.scale(side / SIZE, side / SIZE);
  Object.assign(pen, { lineJoin: 'round', lineCap: 'round', font: '11px system-ui, sans-serif', textAlign: 'center', textBaseline: 'middle' });
  return { canvas, pen };
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {string} text
 * @param {number} x
 * @param {number} y
 */
export function label(pen, text, x, y, angle = 0) {
  pen.save();
  pen.translate(x, y);
  pen.rotate(angle);
  Object.assign(pen, { strokeStyle: COLOURS.land, lineWidth: 3, fillStyle: COLOURS.text });
  pen.strokeText(text, 0, 0);
  pen.fillText(text, 0, 0);
  pen.restore();
}
