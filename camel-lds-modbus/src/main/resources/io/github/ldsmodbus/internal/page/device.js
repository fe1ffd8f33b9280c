// One device, as a card or as a small tile.
import {strip} from './cable.js';
import {lookOf} from './conditions.js';
import {el, icon, names} from './dom.js';
import {isOpen, keyOf, prose, toggle} from './folds.js';
import {trend} from './trend.js';

const FIRST_VALUES = 8;

/** A name is unique only within its line. */
export const deviceKey = device => keyOf('device', device.line, device.name);

/** A device of which nothing is known any more, because the page gets no data. */
export const forgotten = device => ({
  ...device,
  condition: 'lost',
  error: null,
  cables: device.cables.map(cable => ({...cable, state: 'unknown', words: 'Unknown', at: null})),
  values: device.values.map(value => ({...value, text: null})),
});

export const troubledCables = device => device.cables.filter(cable => ['leak', 'fault'].includes(cable.state) || cable.at != null);

const amount = value => value.text == null ? el('b.none', '—') : el('b', value.text, value.unit && el('small', ` ${value.unit}`));

function frame(device, ...children) {
  const look = lookOf(device);
  return el(`article.card.${look.tone}`,
    el('header', el('h3', device.name), el('.badge', icon(look.icon), look.word)),
    ...children);
}

export function card(device, crowded) {
  const key = deviceKey(device);
  const values = isOpen(key) ? device.values : device.values.slice(0, FIRST_VALUES);
  const more = device.values.length - values.length;
  return frame(device,
    names('p.facts', [...new Set([...device.tags, device.line]), `${device.model} #${device.address}`]),
    device.error && prose(keyOf('error', device.line, device.name), device.error),
    device.cables.map(strip),
    values.length > 0 && el('.values', values.map(value =>
      el(value.numeric || value.text == null ? '.value' : '.value.word',
        el('span', value.name), amount(value), device.condition !== 'lost' && trend(device, value)))),
    (crowded || device.values.length > FIRST_VALUES)
      && toggle(el('button.all', more > 0 ? `Show ${more} more` : crowded ? 'Close' : 'Show fewer'), key));
}

/** Only where on its cables the trouble is. */
export const briefCard = device => frame(device, troubledCables(device).map(strip));

/** The label is never cut, since names tend to differ only at one end. */
export function tile(device, label = device.name) {
  const look = lookOf(device);
  const summary = look.loud ? el('b', look.word)
    : device.condition === 'ok' && !device.cables.length && device.values[0]?.numeric && amount(device.values[0]);
  const node = el(`button.tile.${look.tone}`, icon(look.icon), el('span', label), summary);
  node.title = `${device.name} (${device.line}): ${look.word}`;
  node.setAttribute('aria-label', node.title);
  return toggle(node, deviceKey(device));
}
