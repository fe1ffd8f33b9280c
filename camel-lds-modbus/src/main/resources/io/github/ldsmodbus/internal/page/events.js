// The open alarms, and the list of what has happened.
import {CONDITIONS} from './conditions.js';
import {el, icon, names} from './dom.js';
import {isOpen, keyOf, prose, toggle} from './folds.js';
import {clock, lasted} from './words.js';

const KINDS = {alarm: CONDITIONS.alarm, lineDown: CONDITIONS.cut_off, offline: CONDITIONS.offline, unreadable: CONDITIONS.unwatched};
const SEVERITIES = ['critical', 'error', 'warning', 'info'];

const lookOf = event => KINDS[event.kind] ?? CONDITIONS.alarm;
const isMeasured = event => lookOf(event) === CONDITIONS.alarm;
const rank = (list, a, b) => list.indexOf(a) - list.indexOf(b);
const bySeverity = (a, b) => rank(SEVERITIES, a.severity, b.severity)
  || rank(Object.values(KINDS), lookOf(a), lookOf(b)) || b.since - a.since;

// The text of an alarm about reaching a device goes on to a long cause and cure.
const headline = event => isMeasured(event) || event.event === 'cleared' ? event.text : lookOf(event).word;

/** Whoever reads this must walk somewhere, so the place is the largest. */
function alarm(event, now) {
  const look = lookOf(event);
  const zone = ` (${event.zone})`;
  const what = headline(event);
  return el(`article.open.${look.tone}`,
    el('header', icon(look.icon), el('strong', what.endsWith(zone) ? what.slice(0, -zone.length) : what)),
    el('.place', names('p.where', [event.zone, ...event.tags]), el('p.who', event.name)),
    el('footer',
      el('p.when', el('b', now ? lasted(now - event.since) : 'Last known'), `, since ${clock(event.since)}`),
      !isMeasured(event) && prose(keyOf('cause', event.kind, event.name, event.since), event.text)));
}

/** Shows the `first` few, and every critical alarm however many there are. `now` is null if the data is lost. */
export function alarms(open, now, first) {
  const key = keyOf('alarms');
  const sorted = [...open].sort(bySeverity);
  const always = sorted.filter((event, i) => i < first || isMeasured(event) && event.severity === 'critical');
  const more = sorted.length - always.length;
  return [
    (isOpen(key) ? sorted : always).map(event => alarm(event, now)),
    more > 0 && toggle(el('button.more', isOpen(key) ? 'Show fewer' : `Show ${more} more that ${more === 1 ? 'is' : 'are'} open`), key),
  ];
}

export const recent = events => [
  el('h2', 'Recent events'),
  events.length === 0 && el('p.facts', 'Nothing has happened yet.'),
  el('ol', events.map(event => {
    const look = event.event === 'cleared' ? CONDITIONS.ok : lookOf(event);
    return el(`li.${look.tone}`, icon(look.icon),
      el('div', el('p', headline(event)), names('p.facts', [clock(event.time), event.name])));
  })),
];
