// Finding and making elements. Strings only ever go in as text.
/* exported byId, make, button */
'use strict';

/** @template {HTMLElement} T @param {string} id @param {{new(): T}} kind @returns {T} */
function byId(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${id}`);
  return found;
}

/** @template {keyof HTMLElementTagNameMap} Tag @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties @param {(Node | string)[]} children */
function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {string} label @param {() => unknown} action */
function button(label, action) {
  return make('button', {type: 'button', onclick: action}, label);
}
