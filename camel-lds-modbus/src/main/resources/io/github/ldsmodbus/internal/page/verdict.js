// The whole site in a few words. "All clear" is said only when nothing speaks against it.
import {CONDITIONS} from './conditions.js';
import {el, icon} from './dom.js';
import {clock, count, lasted} from './words.js';

const LOSSES = {login: 'Not signed in', server: 'Server lost', stopped: 'Data has stopped'};
const UNHEARD = {icon: 'mute', tone: 'dead'};
const UNPOLLED = {icon: 'blind', tone: 'warn'};

export const siteName = state => state.title.replace(/^site:(file:.*[/\\]|file:)?/, '');

/** A verdict is an icon, a tone, a list of words with the worst first, and a detail. */
export function lostVerdict(loss, age) {
  const again = el('a', 'Sign in again');
  again.href = '';
  return {
    tone: 'lost', icon: 'offline', words: [LOSSES[loss]],
    detail: [`Nothing new for ${lasted(age)}. A leak would not show here. `, loss === 'login' ? again : 'Still trying.'],
  };
}

export function liveVerdict({time, troubles, devices, open}) {
  if (!time) return {...CONDITIONS.waiting, words: ['Connecting']};
  const those = condition => devices.filter(device => device.condition === condition);
  // An alarm can be raised later than its condition shows, and cleared later too.
  const most = (kind, number) => Math.max(open.filter(event => event.kind === kind).length, number);
  const faults = [
    [most('alarm', those('alarm').length), CONDITIONS.alarm, n => count(n, 'alarm')],
    [troubles.length, UNHEARD, () => 'Alarms may reach no one'],
    [devices.length ? 0 : 1, UNPOLLED, () => 'No route of the application polls this site'],
    [most('lineDown', new Set(those('cut_off').map(device => device.line)).size), CONDITIONS.cut_off, n => `${count(n, 'line')} down`],
    [most('offline', those('offline').length), CONDITIONS.offline, n => `${n} offline`],
    [most('unreadable', those('unwatched').length), CONDITIONS.unwatched, n => `${n} not watched`],
    [those('partial').length, CONDITIONS.partial, n => `${n} partly read`],
    [those('stale').length, CONDITIONS.stale, n => `${n} with no new data`],
  ].filter(([number]) => number > 0);
  const detail = devices.length ? `${those('ok').length} of ${count(devices.length, 'device')} OK` : 'A leak would not show here.';
  if (faults.length) return {...faults[0][1], detail, words: faults.map(([number, , say]) => say(number))};
  return those('ok').length === devices.length && !open.length
    ? {...CONDITIONS.ok, detail, words: ['All clear']}
    : {...CONDITIONS.waiting, detail, words: ['Waiting for readings']};
}

export function banner(verdict, state) {
  const simulated = state.devices.filter(device => device.simulated).length;
  const [worst, ...others] = verdict.words;
  return el(`.verdict.${verdict.tone}`,
    el('.sign', icon(verdict.icon)),
    el('.words', el('h1', worst, others.map(words => [' ', el('span', `· ${words}`)])), el('p', verdict.detail)),
    el('.site',
      el('p', el('bdi', siteName(state)),
        simulated > 0 && el('mark', simulated < state.devices.length ? 'Partly simulated' : 'Simulated')),
      state.time && el('time', `${verdict.tone === 'lost' ? 'Last data' : 'Live'} ${clock(state.time)}`)));
}

/** The application fails to pass alarms on. This page may be the only place that shows it, so it is never folded. */
export const trouble = text => el('p.trouble', icon(UNHEARD.icon), el('span', text));
