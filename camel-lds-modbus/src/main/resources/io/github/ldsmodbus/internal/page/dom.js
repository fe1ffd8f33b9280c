// Elements are only ever made here, and strings only ever become text nodes, so a name cannot turn into markup.

/** An element from "tag.class.class". Children that are null, false or empty are left out. */
export function el(selector, ...children) {
  const [tag, ...classes] = selector.split('.');
  const node = document.createElement(tag || 'div');
  node.className = classes.join(' ');
  node.append(...children.flat(2).filter(child => child));
  return node;
}

export function svg(className, box, path) {
  const make = tag => document.createElementNS('http://www.w3.org/2000/svg', tag);
  const node = make('svg');
  node.setAttribute('class', className);
  node.setAttribute('viewBox', box);
  node.setAttribute('preserveAspectRatio', 'none');
  node.setAttribute('aria-hidden', 'true');
  node.appendChild(make('path')).setAttribute('d', path);
  return node;
}

// Each state has a shape of its own, so that none depends on colour.
const RING = 'M12 2a10 10 0 1 0 0 20a10 10 0 1 0 0-20';
const ICONS = {
  ok: 'M4.5 12.5l5 5l10-11',
  alarm: 'M12 3L22 20.5H2zM12 10v4.5M12 17.4v.1',
  offline: RING + 'M5 5l14 14',
  down: 'M1 12h5M18 12h5M12 4L8 20M16 4l-4 16',
  unknown: RING + 'M9 9.5a3 3 0 1 1 4.5 2.6c-1 .6-1.5 1-1.5 2M12 17.4v.1',
  clock: RING + 'M12 7v5l3 3',
};

export const icon = name => svg('icon', '0 0 24 24', ICONS[name]);

/** Makes a node look like another and touches only what differs, which keeps focus, selection and animations. */
export function patch(node, fresh) {
  const alike = node.nodeName === fresh.nodeName && node.nodeValue === fresh.nodeValue
    && node.attributes?.length === fresh.attributes?.length
    && [...node.attributes ?? []].every(({name, value}) => fresh.getAttribute(name) === value);
  if (!alike) {
    node.replaceWith(fresh);
    return;
  }
  const had = [...node.childNodes];
  const wanted = [...fresh.childNodes];
  wanted.forEach((child, i) => i < had.length ? patch(had[i], child) : node.append(child));
  had.slice(wanted.length).forEach(child => child.remove());
}
