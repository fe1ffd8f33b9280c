// A large site: tiles grouped by line, and folded as far as the room demands. A folded group counts its devices.
import {byUrgency, lookOf, tally} from './conditions.js';
import {tile} from './device.js';
import {el} from './dom.js';
import {isOpen, keyOf, toggle} from './folds.js';
import {count} from './words.js';

const MOST_TILES = 1000;
const MOST_LOUD_TILES = 12;
const SMALLEST_SERIES = 4;
const LAST_NUMBER = /\d+(?=\D*$)/;

/** The ways to fold, the fullest first. */
const ALL_OPEN = {opens: () => true};
const TROUBLED_OPEN = {opens: line => line.troubled};
const ALL_FOLDED = {opens: () => false};
const HEALTHY_MERGED = {opens: () => false, merges: true};

function groups(list, key) {
  const map = new Map();
  for (const item of list) {
    if (!map.has(key(item))) map.set(key(item), []);
    map.get(key(item)).push(item);
  }
  return [...map];
}

/** The line with the most urgent device comes first. Healthy lines keep the site file's order. */
const linesOf = devices => groups([...devices].sort(byUrgency), device => device.line).map(([name, members]) =>
  ({name, members, troubled: members.some(device => lookOf(device).loud || device.condition === 'cut_off')}));

/** Names that differ only in their last number are written once, as "row-#", and their tiles bear the numbers. */
function tiles(devices) {
  const series = groups(devices, device => device.name.replace(LAST_NUMBER, '#'));
  const isLong = ([, members]) => members.length >= SMALLEST_SERIES;
  return [
    series.filter(isLong).map(([pattern, members]) => el('.tiles.series',
      el('bdi', pattern), members.map(device => tile(device, device.name.match(LAST_NUMBER)?.[0])))),
    el('.tiles', series.filter(one => !isLong(one)).flatMap(([, members]) => members.map(device => tile(device)))),
  ];
}

const heading = (key, open, name, devices) => toggle(el('button.fold', el('bdi', name), tally(devices)), key, open);

function group({name, members}, open) {
  const loud = members.filter(device => lookOf(device).loud);
  const shown = open ? members : loud.slice(0, MOST_LOUD_TILES);
  const size = shown.length > 40 ? '.large' : shown.length > 0 ? '.medium' : '';
  return el(`section.line.${lookOf(members[0]).tone}${size}`,
    heading(keyOf('line', name), open, name, members),
    el('.tiles', (open ? loud : shown).map(device => tile(device))),
    open && tiles(members.filter(device => !lookOf(device).loud)));
}

/** `choice` says whether a group is open, given its key and what the way of folding would have. */
function layout(all, way, choice) {
  const draw = line => group(line, choice(keyOf('line', line.name), way.opens(line)));
  const healthy = all.filter(line => !line.troubled);
  if (!way.merges || healthy.length < 2) return el('.groups', all.map(draw));
  const key = keyOf('healthy');
  const open = choice(key, false);
  const name = count(healthy.length, healthy.length < all.length ? 'other line' : 'line');
  return el('.groups',
    all.filter(line => line.troubled).map(draw),
    el('section.line.large', heading(key, open, name, healthy.flatMap(line => line.members))),
    open && healthy.map(draw));
}

/** Tries a way out of sight, and without the reader's choices, so that opening one line does not fold the others. */
function fits(all, way, {width, height}) {
  if (all.filter(way.opens).flatMap(line => line.members).length > MOST_TILES) return false;
  const probe = el('.probe', layout(all, way, (key, usually) => usually));
  probe.style.width = `${width}px`;
  const needed = document.body.appendChild(probe).offsetHeight;
  probe.remove();
  return needed <= height;
}

let fitted = {};

/** `room` has the width and height to fill, and `folded` if no line is to open by itself. */
export function lines(devices, room) {
  const all = linesOf(devices);
  const reason = keyOf(room, devices.map(device => [device.line, device.name, device.condition]));
  if (fitted.reason !== reason) {
    const ways = room.folded ? [ALL_FOLDED] : [ALL_OPEN, TROUBLED_OPEN, ALL_FOLDED];
    fitted = {reason, way: ways.find(way => fits(all, way, room)) ?? HEALTHY_MERGED};
  }
  return layout(all, fitted.way, isOpen);
}
