// What the reader has opened or closed. It is kept here, by key, because a redraw may replace any element.
import {el} from './dom.js';

const chosen = new Map();

export const keyOf = (...parts) => JSON.stringify(parts);
export const isOpen = (key, usually = false) => chosen.get(key) ?? usually;

/** Makes a button open or close what has this key. */
export function toggle(button, key, open = isOpen(key)) {
  button.dataset.key = key;
  button.setAttribute('aria-expanded', open);
  return button;
}

export const flip = button => chosen.set(button.dataset.key, button.getAttribute('aria-expanded') !== 'true');

export const buttonOf = (key, within = '') => document.querySelector(`${within} button[data-key="${CSS.escape(key)}"]`);

/** A cause and its cure can run to several sentences, so they wait behind a button. */
export const prose = (key, text) => el('.prose', toggle(el('button.fold', 'Why'), key), isOpen(key) && el('p', text));
