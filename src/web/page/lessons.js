// Code that waits for the user's word: a lesson's next step, or a script from a link or a file.
/* global byId, make, button, state, keepState, enter, showView, scrollToEnd */
/* exported offer, startLessons */

/** @typedef {{name: string, title: string, steps: {words: string, code: string}[]}} Lesson */

/** @type {Lesson[]} */
const lessons = JSON.parse(byId('lessons', HTMLScriptElement).text);
const lessonChoice = byId('lesson-choice', HTMLSelectElement);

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

/** @param {string} name @param {number} step @param {boolean} takesFocus */
function openLesson(name, step, takesFocus) {
  const card = byId('lesson', HTMLElement), index = lessons.findIndex(lesson => lesson.name === name);
  const lesson = lessons[index], next = lessons[index + 1];
  state.lesson = {name, step};
  lessonChoice.value = lesson ? name : '';
  card.hidden = true;
  if (!lesson || step >= lesson.steps.length) return;
  const {words, code} = lesson.steps[step], isLast = step + 1 === lesson.steps.length;
  /** @type {(name: string, step: number) => void} */
  const go = (name, step) => {
    openLesson(name, step, true);
    if (!name) byId('input', HTMLElement).focus();
    keepState();
  };
  const onward = button(code ? 'Run this step' : !isLast ? 'Next' : next ? 'Next lesson' : 'Finish', () => {
    if (code) enter(code);
    if (isLast) go(next ? next.name : '', 0);
    else go(name, step + 1);
  });
  const back = Object.assign(button('Back', () => go(name, step - 1)), {disabled: step === 0});
  fillCard(card, `${lesson.title} (${step + 1} of ${lesson.steps.length})`, words, code,
           [onward, back, button('Close', () => go('', 0))]);
  if (takesFocus) onward.focus();
}

function offerLinkedScript() {
  const code = new URLSearchParams(location.hash.slice(1)).get('script');
  if (!code) return;
  offer('This link carries a script. It has not been run.', code, [['Run it', () => {
    history.replaceState(null, '', location.href.split('#')[0]);
    enter(code);
  }]]);
}

function makeLink() {
  const typed = byId('input', HTMLTextAreaElement).value.trim();
  const sound = state.entries.filter(({outputs, isUnfinished}) =>
    !isUnfinished && !outputs.some(({kind}) => kind === 'error' || kind === 'ending'));
  const code = typed || sound.map(entry => entry.code).join('\n');
  const failures = typed ? 0 : state.entries.length - sound.length;
  const link = `${location.href.split('#')[0]}#script=${encodeURIComponent(code)}`;
  if (!code) return offer('Type something first. The link will carry it.', '', []);
  offer('A link to your entries' + (failures > 0 ? `, without the ${failures} that failed` : ''), link,
        navigator.clipboard ? [['Copy', () => navigator.clipboard.writeText(link)]] : []);
}

function startLessons() {
  lessonChoice.append(...lessons.map(({name, title}) => make('option', {value: name}, title)));
  lessonChoice.onchange = () => {
    openLesson(lessonChoice.value, 0, false);
    keepState();
  };
  openLesson(state.lesson.name, state.lesson.step, false);
  byId('link', HTMLButtonElement).onclick = makeLink;
  addEventListener('hashchange', offerLinkedScript);
  offerLinkedScript();
}
