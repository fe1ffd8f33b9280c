// A cable as a strip. A place is drawn only on a scale that is known, and is otherwise told in words.
import {el} from './dom.js';

const label = name => name.replace(/^cable(\d*)$/, 'Cable $1').trim();

function placed(node, left, width) {
  node.style.left = `${100 * left}%`;
  if (width != null) node.style.width = `${100 * width}%`;
  return node;
}

export function strip({name, state, words, at, length, unit, zones}) {
  const metres = number => `${number} ${unit ?? ''}`.trim();
  // Without a length, only the zones give a scale, and the cable runs on past them for who knows how far.
  const end = length > 0 ? length : Math.max(0, ...zones.map(zone => zone.to));
  const share = distance => Math.min(1, Math.max(0, distance / end));
  const located = at != null;
  const hit = located && zones.find(zone => zone.from <= at && at < zone.to);
  const past = located && end > 0 && (length > 0 ? at > end : at >= end);
  const drawn = located && end > 0 && at >= 0 && !past;
  const place = located ? ` at ${metres(at)}` : state === 'leak' ? ', place unknown' : '';
  const remark = !past ? '' : length > 0 ? ", past the cable's end" : ', past the last zone';

  function band(zone) {
    const node = el(zone === hit ? '.zone.hit' : '.zone', el('span', zone.name));
    node.title = `${zone.name}: ${zone.from} to ${metres(zone.to)}`;
    return placed(node, share(zone.from), share(zone.to) - share(zone.from));
  }

  return el(`.cable.${state}${drawn || past ? '' : '.nowhere'}`,
    el('.about', el('span', label(name)), el('b', words + place + remark, hit && [' · ', el('bdi', hit.name)])),
    el('.run',
      end > 0 && el('.known',
        el('.track',
          zones.filter(zone => share(zone.from) < share(zone.to)).map(band),
          el('.wire'),
          drawn && placed(el('.drop'), share(at))),
        el('.scale', el('span', '0'), el('span', metres(end)))),
      (past || !(length > 0)) && el(past ? '.beyond.hit' : '.beyond',
        el('.track', el('.wire')),
        el('.scale', length > 0 ? 'past the end' : 'length unknown'))));
}
