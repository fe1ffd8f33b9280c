// Each numeric value's last minute, in equal steps of time. A step in which it was unknown is a gap.
import {svg} from './dom.js';
import {keyOf} from './folds.js';

const STEPS = 30;
const STEP_MS = 2000;
const MOST_TRENDS = 50000;

let trends = new Map();
let lastStep = 0;

const trendKey = (device, value) => keyOf(device.line, device.name, value.name);

/** The map is made anew, so that a device which has left the site leaves nothing behind. */
export function record({time = 0, devices}) {
  const step = Math.floor(time / STEP_MS);
  const passed = Math.min(STEPS, Math.abs(step - lastStep));
  const next = new Map();
  for (const device of devices) {
    for (const value of device.values) {
      const key = trendKey(device, value);
      const number = value.numeric ? parseFloat(value.text) : NaN;
      if (next.size === MOST_TRENDS || !(value.numeric || trends.has(key))) continue;
      const points = (trends.get(key) ?? Array(STEPS).fill(null)).slice(passed).concat(Array(passed).fill(null));
      points[STEPS - 1] = Number.isFinite(number) ? number : null;
      next.set(key, points);
    }
  }
  trends = next;
  lastStep = step;
}

/** The scale spans at least 2% of the value, so that noise looks flat. */
export function trend(device, value) {
  const points = trends.get(trendKey(device, value)) ?? [];
  const known = points.filter(point => point != null);
  if (!known.length) return null;
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const span = Math.max(high - low, Math.abs(high) / 50) || 1;
  const y = point => (10 - 16 * (point - (low + high) / 2) / span).toFixed(1);
  const path = points.map((point, x) => point == null ? '' : `${points[x - 1] == null ? 'M' : 'L'}${x} ${y(point)}h0`);
  return svg('trend', `0 0 ${STEPS - 1} 20`, path.join(''));
}
