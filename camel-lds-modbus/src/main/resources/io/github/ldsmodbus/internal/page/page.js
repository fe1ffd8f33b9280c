// Asks for the site's state once a second, and draws it with trouble first.
import {el, icon, patch} from './dom.js';
import {CONDITIONS, card, forgotten, tile} from './device.js';

const PATIENCE_MS = 5000;
const MOST_CARDS = 12;
const MOST_TROUBLE_CARDS = 3;
const FIRST_ALARMS = 6;
const KINDS = {alarm: CONDITIONS.alarm, lineDown: CONDITIONS.cut_off, offline: CONDITIONS.offline, unreadable: CONDITIONS.partial};

const opened = new Set();
let allAlarms = false;
let state = {title: 'ldsmodbus', devices: [], open: [], recent: []};
let reached = true;
let renewed = instant();

// A sleeping phone stops one of these clocks and a time server can set the other back, so the larger age counts.
function instant() {
  return [Date.now(), performance.now()];
}

const age = () => Math.max(...instant().map((now, i) => now - renewed[i]));
const count = (number, noun) => `${number} ${noun}${number === 1 ? '' : 's'}`;
const rank = (table, key) => Object.keys(table).indexOf(key);
const TIME = new Intl.DateTimeFormat([], {timeStyle: 'medium', hourCycle: 'h23'});
const DAY = new Intl.DateTimeFormat([], {month: 'short', day: 'numeric'});
const clock = time => (DAY.format(time) === DAY.format(Date.now()) ? '' : `${DAY.format(time)}, `) + TIME.format(time);

function lasted(ms) {
  const seconds = Math.max(0, Math.round(ms / 1000));
  if (seconds < 60) return `${seconds} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

function verdict(lost) {
  if (lost) {
    return {
      tone: 'lost', icon: 'offline', words: reached ? 'Data has stopped' : 'Server lost',
      detail: `Nothing new for ${lasted(age())}. A leak would not show here. Still trying.`,
    };
  }
  const devices = condition => state.devices.filter(device => device.condition === condition).length;
  const events = kind => state.open.filter(event => event.kind === kind).length;
  const troubles = [
    [Math.max(events('alarm'), devices('alarm')), 'alarm', n => count(n, 'alarm')],
    [events('lineDown'), 'cut_off', n => `${count(n, 'line')} down`],
    [devices('offline'), 'offline', n => `${n} offline`],
    [Math.max(events('unreadable'), devices('partial')), 'partial', n => `${n} partly read`],
    [devices('stale'), 'stale', n => `${n} with no new data`],
  ].filter(([number]) => number > 0);
  const detail = `${devices('ok')} of ${count(state.devices.length, 'device')} OK`;
  if (troubles.length) {
    return {...CONDITIONS[troubles[0][1]], detail, words: troubles.map(([number, , say]) => say(number)).join(' · ')};
  }
  return state.time && devices('ok') === state.devices.length && !state.open.length
    ? {...CONDITIONS.ok, detail, words: 'All clear'}
    : {...CONDITIONS.waiting, detail, words: 'Waiting for readings'};
}

// The text of an alarm about reaching a device ends with a long cause and cure, which belong in small print.
const causeAt = event => event.kind === 'alarm' ? -1 : event.text.indexOf(': ', event.text.indexOf(event.name) + event.name.length);
const headline = event => causeAt(event) < 0 ? event.text : event.text.slice(0, causeAt(event));
const cause = event => causeAt(event) < 0 ? null : event.text.slice(causeAt(event) + 2);

function alarms(lost) {
  const sorted = [...state.open].sort((a, b) => rank(KINDS, a.kind) - rank(KINDS, b.kind) || b.since - a.since);
  const shown = allAlarms ? sorted : sorted.slice(0, FIRST_ALARMS);
  return el('section.alarms',
    shown.map(event => el(`.open.${KINDS[event.kind].tone}`,
      icon(KINDS[event.kind].icon),
      el('.what', el('strong', headline(event)), el('p.facts', [event.name, ...event.tags, cause(event)].map(fact => fact && el('bdi', fact)))),
      el('.when', el('b', lost ? 'Last known' : lasted(state.time - event.since)), `since ${clock(event.since)}`))),
    sorted.length > FIRST_ALARMS && el('button.more', allAlarms ? 'Show fewer' : `Show ${sorted.length - FIRST_ALARMS} more that are open`));
}

function events(most) {
  return el('aside', el('h2', 'Recent events'),
    state.recent.length === 0 && el('p.facts', 'Nothing has happened yet.'),
    el('ol', state.recent.slice(0, most).map(event => {
      const look = event.event === 'cleared' ? CONDITIONS.ok : KINDS[event.kind];
      return el(`li.${look.tone}`, icon(look.icon),
        el('div', el('p', headline(event)), el('p.facts', el('bdi', clock(event.time)), el('bdi', event.name))));
    })));
}

/** On a large site, only the worst trouble and what the reader has opened get a card. Every device gets a tile. */
function devices(lost) {
  const crowded = state.devices.length > MOST_CARDS;
  const cablesFirst = (a, b) => crowded ? 0 : Math.sign(b.cables.length) - Math.sign(a.cables.length);
  const all = (lost ? state.devices.map(forgotten) : [...state.devices])
    .sort((a, b) => rank(CONDITIONS, a.condition) - rank(CONDITIONS, b.condition) || cablesFirst(a, b));
  const urgent = (device, i) => i < MOST_TROUBLE_CARDS && ['alarm', 'offline', 'partial'].includes(device.condition);
  const cards = crowded ? all.filter((device, i) => urgent(device, i) || opened.has(device.name)) : all;
  return el(crowded ? 'main.crowded' : 'main',
    el('section.cards', cards.map(device => card(device, opened.has(device.name), crowded))),
    el('section.tiles', crowded && all.map(tile)),
    events(crowded ? 4 : 8));
}

function draw() {
  const lost = age() > PATIENCE_MS;
  const now = verdict(lost);
  const simulated = state.devices.filter(device => device.simulated).length;
  const site = state.title.replace(/^site:(file:.*[/\\]|file:)?/, '');
  const page = el('div',
    el(`header.verdict.${now.tone}`,
      el('.sign', icon(now.icon)),
      el('.words', el('h1', now.words), el('p', now.detail)),
      el('.site',
        el('p', el('bdi', site), simulated > 0 && el('mark', simulated < state.devices.length ? 'Partly simulated' : 'Simulated')),
        state.time && el('time', `${lost ? 'Last data' : 'Live'} ${clock(state.time)}`))),
    alarms(lost),
    devices(lost));
  page.id = 'page';
  patch(document.getElementById('page'), page);
  document.body.className = `is-${now.tone}`;
  document.title = `${now.words} – ${site}`;
  const spoken = document.getElementById('spoken');
  if (spoken.textContent !== now.words) spoken.textContent = now.words;
}

async function poll() {
  try {
    const reply = await fetch('state.json', {signal: AbortSignal.timeout(PATIENCE_MS)});
    if (!reply.ok) throw new Error(reply.statusText);
    const next = await reply.json();
    if (next.time !== state.time) renewed = instant();
    state = next;
    reached = true;
  } catch {
    reached = false;
  }
  setTimeout(poll, 1000);
  draw();
}

document.addEventListener('click', ({target}) => {
  const button = target.closest('button');
  if (!button) return;
  const name = button.dataset.device;
  if (name == null) allAlarms = !allAlarms;
  else if (!opened.delete(name)) opened.add(name);
  draw();
  if (opened.has(name)) {
    [...document.querySelectorAll('.card button')].find(one => one.dataset.device === name)
      ?.closest('.card').scrollIntoView({block: 'nearest'});
  }
});
document.addEventListener('visibilitychange', draw);
// A request that hangs must not keep old values on show.
setInterval(() => age() > PATIENCE_MS && draw(), 500);
poll();
