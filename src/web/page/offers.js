// Cards that wait for the user's word.
/* global byId, make, button, showView, scrollToEnd */
/* exported fillCard, offer */

/** @param {HTMLElement} card @param {string} heading @param {(string | Node)[]} paragraphs
 * @param {string[]} codes @param {HTMLElement[]} buttons */
function fillCard(card, heading, paragraphs, codes, buttons) {
  card.replaceChildren(
    make('h2', {}, heading),
    make('div', {tabIndex: 0}, ...paragraphs.filter(Boolean).map(words => make('p', {}, words)),
         ...codes.filter(Boolean).map(code => make('pre', {}, code))),
    make('p', {className: 'buttons'}, ...buttons));
  card.hidden = false;
  showView('prompt');
  scrollToEnd();
}

/** @typedef {[string, () => unknown]} Choice */

let withdrawOffer = () => {};

/** @param {string} heading @param {string | string[]} code @param {Choice[]} choices
 * @param {(string | Node)[]} [paragraphs] @param {() => void} [onGone] once it is closed or replaced */
function offer(heading, code, choices, paragraphs = [], onGone = () => {}) {
  const card = byId('offer', HTMLElement);
  /** @type {Choice} */ const close = ['Close', () => {}];
  withdrawOffer();
  withdrawOffer = onGone;
  fillCard(card, heading, paragraphs, [code].flat(), [...choices, close].map(([label, action]) =>
    button(label, () => {
      card.hidden = true;
      onGone();
      byId('input', HTMLElement).focus();
      action();
    })));
}
