// Cards that wait for the user's word, and links that carry a script.
/* global byId, make, button, state, keepState, enter, showView, scrollToEnd, isLesson,
   bringLesson */
/* exported fillCard, offer, offerLink, offerScript, startLinks */

/** @param {HTMLElement} card @param {string} heading @param {string} words @param {string} code
 * @param {HTMLElement[]} buttons */
function fillCard(card, heading, words, code, buttons) {
  card.replaceChildren(
    make('h2', {}, heading),
    make('div', {tabIndex: 0}, ...words ? [make('p', {}, words)] : [],
         ...code ? [make('pre', {}, code)] : []),
    make('p', {className: 'buttons'}, ...buttons));
  card.hidden = false;
  showView('prompt');
  scrollToEnd();
}

/** @param {string} heading @param {string} code @param {[string, () => unknown][]} choices */
function offer(heading, code, choices) {
  const card = byId('offer', HTMLElement);
  /** @type {[string, () => unknown]} */ const close = ['Close', () => {}];
  fillCard(card, heading, '', code, [...choices, close].map(([label, action]) => button(label, () => {
    card.hidden = true;
    byId('input', HTMLElement).focus();
    action();
  })));
}

/** A lesson opens at once, since its text would give its answers away. Nothing runs yet.
 * @param {string} heading @param {string} script @param {string} whole the code that runs it all */
function offerScript(heading, script, whole) {
  if (isLesson(script)) return bringLesson(script);
  offer(heading, script.length > 5000 && whole !== script ? script.slice(0, 5000) + '\n...' : script,
        [['Run it', () => enter(whole)], ['Step through it', () => bringLesson(script)]]);
}

/** The script leaves the address once it has been seen, so that a reload does not bring it again. */
function offerLinkedScript() {
  const script = new URLSearchParams(location.hash.slice(1)).get('script');
  if (!script) return;
  offerScript('This link carries a script. It has not been run.', script, script);
  addEventListener('click', () => {
    history.replaceState(null, '', location.href.split('#')[0]);
    keepState();
  }, {once: true});
}

/** @param {string} heading @param {string} script */
function offerLink(heading, script) {
  const link = `${location.href.split('#')[0]}#script=${encodeURIComponent(script)}`;
  offer(heading, link, navigator.clipboard ? [['Copy', () => navigator.clipboard.writeText(link)]] : []);
}

function linkToEntries() {
  const typed = byId('input', HTMLTextAreaElement).value.trim();
  const sound = state.entries.filter(({outputs, isUnfinished}) =>
    !isUnfinished && !outputs.some(({kind}) => kind === 'error' || kind === 'ending'));
  const code = typed || sound.map(entry => entry.code).join('\n');
  const failures = typed ? 0 : state.entries.length - sound.length;
  if (!code) return offer('Type something first. The link will carry it.', '', []);
  offerLink('A link to your entries' + (failures > 0 ? `, without the ${failures} that failed` : ''), code);
}

function startLinks() {
  byId('link', HTMLButtonElement).onclick = linkToEntries;
  addEventListener('hashchange', offerLinkedScript);
  offerLinkedScript();
}
