// Puts the page together with trouble first, and redraws it whenever the state or the reader changes something.
import {byUrgency, tally} from './conditions.js';
import {briefCard, card, deviceKey, forgotten, troubledCables} from './device.js';
import {el, fill} from './dom.js';
import {alarms, recent} from './events.js';
import {age, follow, loss, state} from './feed.js';
import {buttonOf, flip, isOpen} from './folds.js';
import {lines} from './lines.js';
import {search} from './search.js';
import {record} from './trend.js';
import {banner, liveVerdict, lostVerdict, siteName, trouble} from './verdict.js';
import {count} from './words.js';

const MOST_CARDS = 12;
const MOST_BRIEF_CARDS = 4;
const PHONE_ROOM_PX = 700;
const SEARCH_ROOM_PX = 4000;
const MARGIN_PX = 16;

const part = id => document.getElementById(id);
const box = document.querySelector('#search input');
// The same width as in page.css.
const narrow = matchMedia('(max-width: 60.99rem)');

/** No one scrolls a wall, so there the lines get what is left of the screen. Whoever searches wants to see the matches. */
function room(searching) {
  const {width, top} = part('lines').getBoundingClientRect();
  if (searching) return {width, height: SEARCH_ROOM_PX};
  if (narrow.matches) return {width, height: PHONE_ROOM_PX, folded: true};
  return {width, height: Math.round(innerHeight - top - scrollY - MARGIN_PX)};
}

/** A few devices each get a card. Of many, only those that the reader has opened, and the worst cables. */
function cards(devices, crowded) {
  const cablesFirst = (a, b) => Math.sign(b.cables.length) - Math.sign(a.cables.length);
  if (!crowded) return [...devices].sort((a, b) => byUrgency(a, b) || cablesFirst(a, b)).map(device => card(device, false));
  const opened = device => isOpen(deviceKey(device));
  const leaks = device => Number(device.cables.some(cable => cable.state === 'leak'));
  const worst = devices.filter(device => !opened(device) && troubledCables(device).length > 0)
    .sort((a, b) => leaks(b) - leaks(a)).slice(0, MOST_BRIEF_CARDS);
  return [devices.filter(opened).map(device => card(device, true)), worst.map(briefCard)];
}

function drawDevices(all) {
  const searching = box.value.trim() !== '';
  const found = search(all, box.value);
  const crowded = found.length > MOST_CARDS;
  part('search').hidden = all.length <= MOST_CARDS && !searching && document.activeElement !== box;
  fill(part('found'),
    el('span', searching ? `Found ${found.length} of ${count(all.length, 'device')}`
      : `${count(all.length, 'device')} on ${count(new Set(all.map(device => device.line)).size, 'line')}`),
    tally(found, true));
  document.querySelector('main').className = crowded ? 'crowded' : '';
  fill(part('cards'), cards(found, crowded));
  fill(part('recent'), recent(state.recent.slice(0, crowded ? 4 : 8)));
  fill(part('lines'), crowded && lines(found, room(searching)));
}

function draw() {
  const focused = document.activeElement;
  const lost = loss();
  const verdict = lost ? lostVerdict(lost, age()) : liveVerdict(state);
  const words = verdict.words.join(' · ');
  document.body.className = `is-${verdict.tone}`;
  document.title = `${words} – ${siteName(state)}`;
  fill(part('spoken'), words);
  fill(part('verdict'), banner(verdict, state));
  fill(part('troubles'), state.troubles.map(trouble));
  fill(part('alarms'), alarms(state.open, lost ? null : state.time, narrow.matches ? 4 : 8));
  drawDevices(lost ? state.devices.map(forgotten) : state.devices);
  if (!focused.isConnected && focused.dataset.key) buttonOf(focused.dataset.key)?.focus({preventScroll: true});
}

document.addEventListener('click', ({target}) => {
  const button = target.closest('button[data-key]');
  if (!button) return;
  flip(button);
  draw();
  if (!button.matches('.tile, .all')) return;
  // A device's card can be far from its tile, so the view and the focus go to the card, and back when it closes.
  const next = buttonOf(button.dataset.key, '.card') ?? buttonOf(button.dataset.key);
  next?.focus({preventScroll: true});
  (next?.closest('.card') ?? next)?.scrollIntoView({block: 'nearest'});
});
box.addEventListener('input', draw);
addEventListener('resize', draw);
document.addEventListener('visibilitychange', draw);
// A request that hangs must not keep old values on show.
setInterval(() => loss() && draw(), 500);
follow(() => {
  // Whatever a later server sends, the verdict must not freeze.
  try {
    record(state);
  } finally {
    draw();
  }
});
