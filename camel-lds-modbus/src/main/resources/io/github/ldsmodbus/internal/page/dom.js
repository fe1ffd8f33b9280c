// Elements are only ever made here, and strings only ever become text nodes, so a name cannot turn into markup.

/** An element from "tag.class.class". Children that are null, false or empty are left out. */
export function el(selector, ...children) {
  const [tag, ...classes] = selector.split('.');
  const node = document.createElement(tag || 'div');
  node.className = classes.join(' ');
  node.append(...children.flat(2).filter(child => child));
  return node;
}

/** Names, one after the other. Each is isolated, so that one written right to left cannot reorder the rest. */
export const names = (selector, list) => el(`${selector}.names`, list.map(name => name && el('bdi', name)));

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
  blind: 'M2 12q10-13 20 0q-10 13-20 0M4 3l16 18',
  mute: 'M4 18h16l-2-3v-5a6 6 0 0 0-12 0v5zM10 21.5h4M3 3l18 18',
};

export const icon = name => svg('icon', '0 0 24 24', ICONS[name]);

/** Gives a node these children and touches only what differs, which keeps selection and animations. */
export const fill = (node, ...children) => patchChildren(node, el('', ...children));

function patchChildren(node, fresh) {
  const had = [...node.childNodes];
  const wanted = [...fresh.childNodes];
  wanted.forEach((child, i) => i < had.length ? patch(had[i], child) : node.append(child));
  had.slice(wanted.length).forEach(child => child.remove());
}

function patch(node, fresh) {
  const alike = node.nodeName === fresh.nodeName && node.nodeValue === fresh.nodeValue
    && node.attributes?.length === fresh.attributes?.length
    && [...node.attributes ?? []].every(({name, value}) => fresh.getAttribute(name) === value);
  if (alike) patchChildren(node, fresh);
  else node.replaceWith(fresh);
}
