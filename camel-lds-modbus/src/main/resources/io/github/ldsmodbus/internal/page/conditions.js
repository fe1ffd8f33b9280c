// How each condition of a device looks, the most urgent first.
import {el, icon} from './dom.js';

/** A device in a loud condition keeps its tile when its line is folded. */
export const CONDITIONS = {
  alarm: {word: 'Alarm', counted: 'in alarm', icon: 'alarm', tone: 'alarm', loud: true},
  offline: {word: 'Offline', icon: 'offline', tone: 'dead', loud: true},
  unwatched: {word: 'Not watched', icon: 'blind', tone: 'warn', loud: true},
  partial: {word: 'Partly read', icon: 'unknown', tone: 'warn', loud: true},
  stale: {word: 'No new data', counted: 'with no new data', icon: 'clock', tone: 'warn', loud: true},
  cut_off: {word: 'Line down', counted: 'cut off', icon: 'down', tone: 'dead'},
  lost: {word: 'Unknown', icon: 'unknown', tone: 'idle'},
  waiting: {word: 'Waiting', icon: 'clock', tone: 'idle'},
  ok: {word: 'OK', counted: 'OK', icon: 'ok', tone: 'good'},
};
const ORDER = Object.values(CONDITIONS);

/** A page can stay open while its server is upgraded, and so meet a condition that it does not know. */
export const lookOf = device => CONDITIONS[device.condition] ?? CONDITIONS.lost;

export const byUrgency = (a, b) => ORDER.indexOf(lookOf(a)) - ORDER.indexOf(lookOf(b));

/** How many devices are in each condition. Unless `worded`, a loud one has only its shape: its tiles say the word. */
export function tally(devices, worded) {
  return el('span.tally', ORDER.map(look => {
    const number = devices.filter(device => lookOf(device) === look).length;
    return number > 0 && el(`span.${look.tone}`,
      icon(look.icon), `${number} `, el(worded || !look.loud ? 'span' : 'span.unseen', look.counted ?? look.word.toLowerCase()));
  }));
}
