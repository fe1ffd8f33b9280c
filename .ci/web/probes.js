// What check.py asks of the page, and how it bends the page's data where the simulator cannot give a state.
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const shows = (selector, text, within) => all(selector, within).some(node => node.textContent.includes(text));
const one = selector => document.querySelector(selector);
const cardOf = name => all('.card').find(card => card.querySelector('h3').textContent === name);
const box = node => node.getBoundingClientRect();
const fontSize = node => parseFloat(getComputedStyle(node).fontSize);
const onScreen = node => box(node).height > 0 && box(node).top >= 0 && box(node).bottom <= innerHeight;

/** How far along its track a card's leak is drawn, from 0 to 1. */
function dropAt(card) {
  const [drop, track] = ['.drop', '.track'].map(selector => box(card.querySelector(selector)));
  return (drop.left + drop.width / 2 - track.left) / track.width;
}

function zoneLabel(label) {
  const [text, zone] = [box(label), box(label.parentNode)];
  if (text.top >= zone.bottom - 0.5) return 'left out';
  return text.right <= zone.right + 0.5 && label.scrollWidth <= label.clientWidth ? 'whole' : 'cut';
}

/** A tile's name as a reader puts it together, from its label and the pattern of its series. */
function tileName(tile) {
  const label = tile.querySelector('span').textContent;
  return tile.closest('.series')?.querySelector('bdi').textContent.replace('#', label) ?? label;
}

/** How many devices the headings on screen count. */
const countedOnScreen = () => all('.line .tally > span').filter(onScreen).reduce((sum, node) => sum + parseInt(node.textContent), 0);

const realFetch = fetch;
const realState = async (...request) => (await realFetch(...request)).json();
let held = null;
let fetches = 0;

function answer(reply) {
  window.fetch = (...request) => {
    fetches++;
    return reply(...request);
  };
}

/** Keeps the first real state that suits, with a running clock, so that a leak outlasts a slow machine. */
function hold(suits) {
  held = null;
  answer(async (...request) => {
    const state = await realState(...request);
    if (!held && suits(state)) held = state;
    return Response.json({...held ?? state, time: state.time});
  });
}

/** Answers with a copy of the held state, after a change to it. */
function bend(change) {
  answer(async () => {
    const state = {...structuredClone(held), time: Date.now()};
    change(state);
    return Response.json(state);
  });
}

const placedLeaks = state => Math.min(
  state.devices.filter(device => device.cables.some(cable => cable.state === 'leak' && cable.at != null)).length,
  state.open.filter(event => event.kind === 'alarm' && event.text.includes(' at ')).length);

function calm(state) {
  state.open = [];
  state.devices = state.devices.filter(device => device.condition === 'ok');
}
