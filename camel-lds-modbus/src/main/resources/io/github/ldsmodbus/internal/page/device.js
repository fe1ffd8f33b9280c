// One device, as a full card or as a small tile.
import {el, icon, svg} from './dom.js';

/** The most urgent first. */
export const CONDITIONS = {
  alarm: {word: 'Alarm', icon: 'alarm', tone: 'alarm'},
  offline: {word: 'Offline', icon: 'offline', tone: 'dead'},
  partial: {word: 'Partly read', icon: 'unknown', tone: 'warn'},
  stale: {word: 'No new data', icon: 'clock', tone: 'warn'},
  cut_off: {word: 'Line down', short: 'Down', icon: 'down', tone: 'dead'},
  lost: {word: 'Unknown', icon: 'unknown', tone: 'idle'},
  waiting: {word: 'Waiting', icon: 'clock', tone: 'idle'},
  ok: {word: 'OK', icon: 'ok', tone: 'good'},
};

/** A device of which nothing is known any more, because the page gets no data. */
export const forgotten = device => ({
  ...device,
  condition: 'lost',
  error: null,
  cables: device.cables.map(cable => ({...cable, state: 'unknown', words: 'Unknown', at: null})),
  values: device.values.map(value => ({...value, text: null, trend: null})),
});

function placed(node, left, width) {
  node.style.left = `${100 * left}%`;
  if (width != null) node.style.width = `${100 * width}%`;
  return node;
}

function strip(cable) {
  const zones = cable.zones ?? [];
  const located = cable.at != null;
  const end = Math.max(cable.length ?? 0, ...zones.map(zone => zone.to));
  // Without a known end, the scale leaves room behind the leak.
  const scale = Math.max(end, located ? cable.at * (cable.length ? 1 : 1.1) : 0) || 1;
  const holds = zone => located && zone.from <= cable.at && cable.at < zone.to;
  const metres = number => `${number} ${cable.unit ?? ''}`.trim();
  const place = located ? ` at ${metres(cable.at)}` : cable.state === 'leak' ? ', place unknown' : '';
  const zone = zones.find(holds);
  const length = !cable.length ? (scale === end ? `zones end at ${metres(end)}` : 'length unknown')
    : scale > cable.length ? `${metres(scale)}, beyond the cable's ${metres(cable.length)}` : metres(cable.length);
  return el(`.cable.${cable.state}${located ? '' : '.nowhere'}`,
    el('.about', el('span', cable.name), el('b', cable.words + place, zone && [' · ', el('bdi', zone.name)])),
    el('.track',
      zones.map(one => {
        const band = el(holds(one) ? '.zone.hit' : '.zone', el('span', one.name));
        band.title = `${one.name}: ${one.from} to ${metres(one.to)}`;
        return placed(band, one.from / scale, (one.to - one.from) / scale);
      }),
      el('.wire'),
      located && placed(el('.drop'), Math.max(0, cable.at) / scale)),
    el('.scale', el('span', '0'), el('span', length)));
}

/** The pen lifts where a value was unknown. The scale spans at least 2% of the value, so that noise looks flat. */
function trend(points) {
  const known = (points ?? []).filter(point => point != null);
  if (!known.length) return null;
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const span = Math.max(high - low, Math.abs(high) / 50) || 1;
  const y = point => (10 - 16 * (point - (low + high) / 2) / span).toFixed(1);
  const path = points.map((point, x) => point == null ? '' : `${points[x - 1] == null ? 'M' : 'L'}${x} ${y(point)}h0`);
  return svg('trend', `0 0 ${points.length - 1} 20`, path.join(''));
}

const amount = value => value.text == null ? el('b.none', '—') : el('b', value.text, value.unit && el('small', ` ${value.unit}`));

function opener(node, device, open) {
  node.dataset.device = device.name;
  node.setAttribute('aria-expanded', open);
  return node;
}

const FIRST_VALUES = 8;

export function card(device, opened, crowded) {
  const condition = CONDITIONS[device.condition];
  const values = opened ? device.values : device.values.slice(0, FIRST_VALUES);
  const more = device.values.length - values.length;
  const facts = [...new Set([...device.tags, device.line]), `${device.model} #${device.address}`];
  return el(`article.card.${condition.tone}`,
    el('header', el('h3', device.name), el('.badge', icon(condition.icon), condition.word)),
    el('p.facts', facts.map(fact => el('bdi', fact))),
    device.error && el('p.error', device.error),
    device.cables.map(strip),
    values.length > 0 && el('.values', values.map(value =>
      el(value.numeric || value.text == null ? '.value' : '.value.word', el('span', value.name), amount(value), trend(value.trend)))),
    more > 0 && opener(el('button', `Show ${more} more`), device, false),
    opened && opener(el('button', crowded ? 'Close' : 'Show fewer'), device, true));
}

export function tile(device) {
  const condition = CONDITIONS[device.condition];
  const summary = device.condition !== 'ok' ? el('b', condition.short ?? condition.word)
    : device.cables.length ? el('b', device.cables[0].words)
    : device.values.length > 0 && amount(device.values[0]);
  const node = el(`button.tile.${condition.tone}`, icon(condition.icon), el('span', device.name), summary);
  node.title = `${device.name} (${device.line}): ${condition.word}`;
  return opener(node, device, false);
}
