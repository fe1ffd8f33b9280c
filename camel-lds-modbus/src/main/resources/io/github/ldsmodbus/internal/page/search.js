// Finds devices by name, line, tag or zone.

// Letter case and accents do not count.
const plain = text => text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '').toLowerCase();

const textOf = device => plain([device.name, device.line, ...device.tags,
  ...device.cables.flatMap(cable => cable.zones.map(zone => zone.name))].join('\n'));

/** Those that have the query as it stands, so that "room B" is not any room with a b. Failing that, all its words. */
export function search(devices, query) {
  const words = plain(query).split(/\s+/).filter(word => word);
  if (!words.length) return devices;
  const texts = devices.map(textOf);
  const having = parts => devices.filter((device, i) => parts.every(part => texts[i].includes(part)));
  const exact = having([words.join(' ')]);
  return exact.length ? exact : having(words);
}
