// Going through lessons: those in the page, and those that the user has brought.
/* global byId, make, button, state, keepState, enter, engine, ask, fillCard, offerLink, titleOf,
   stepsOf, downloadAs, scrollToEnd */
/* exported bringLesson, startLessons */

/** @typedef {{name: string, script: string}} Lesson */

/** @type {Lesson[]} */
const builtInLessons = JSON.parse(byId('lessons', HTMLScriptElement).text);
const lessonChoice = byId('lesson-choice', HTMLSelectElement);
/** Taken before anything of the user's is in it. */
const blankPage = /** @type {Element} */ (document.documentElement.cloneNode(true));

function allLessons() {
  const kept = builtInLessons.filter(({name}) => !state.lessons.some(own => own.name === name));
  return [...state.lessons, ...kept];
}

function listLessons() {
  lessonChoice.replaceChildren(make('option', {value: ''}, 'Lessons'),
    ...allLessons().map(({name, script}) => make('option', {value: name}, titleOf(script))));
}

function savePage() {
  const copy = /** @type {Element} */ (blankPage.cloneNode(true)), holder = copy.querySelector('#lessons');
  if (holder) holder.textContent = JSON.stringify(allLessons()).replace(/</g, '\\u003c');
  // eslint-disable-next-line no-restricted-properties
  downloadAs('class.html', new Blob([`<!DOCTYPE html>\n${copy.outerHTML}`]));
}

/** The answer is first worked out alone, so that its own mistakes are told and the check's are not.
 * @param {string} typed @param {string} check */
async function verdictOn(typed, check) {
  if (typed.trim() === '') return 'Type an answer first.';
  try {
    await ask(engine, 'str', `(${typed}\n)`);
  } catch (problem) {
    return String(problem);
  }
  const outcome = await ask(engine, 'str', `(answer -> ${check})((${typed}\n))`).catch(() => '');
  return outcome === 'true' ? 'Right.' : outcome === 'false' ? 'Not yet. Try again.'
    : 'That could not be checked. Is it the kind of answer asked for, and have the earlier steps been run?';
}

/** @param {string} check */
function exerciseForm(check) {
  const field = make('input', {id: 'answer', autocapitalize: 'off', autocomplete: 'off', spellcheck: false});
  const verdict = make('output', {id: 'verdict'});
  const onsubmit = () => {
    verdict.textContent = '';
    verdictOn(field.value, check).then(words => { verdict.textContent = words; });
    return false;
  };
  return make('form', {className: 'buttons', onsubmit}, make('label', {}, 'Your answer ', field),
              make('button', {}, 'Check'), verdict);
}

/** @param {string} name or '' to close the card @param {number} step */
function goTo(name, step) {
  openLesson(name, step);
  const first = byId('lesson', HTMLElement).querySelector('input, button');
  (name && first instanceof HTMLElement ? first : byId('input', HTMLElement)).focus();
  keepState();
}

/** What a lecturer can do with a lesson that they have brought.
 * @param {Lesson} lesson */
function ownersButtons(lesson) {
  const forget = () => {
    state.lessons = state.lessons.filter(own => own !== lesson);
    listLessons();
    goTo('', 0);
  };
  const whole = stepsOf(lesson.script).map(({code}) => code).filter(Boolean).join('\n');
  return [button('Run it', () => enter(whole)),
          button('Link to it', () => offerLink('A link to this lesson', lesson.script)),
          button('Save a page with it', savePage), button('Forget it', forget)];
}

/** @param {string} name @param {number} step */
function openLesson(name, step) {
  const card = byId('lesson', HTMLElement), lessons = allLessons();
  const index = lessons.findIndex(lesson => lesson.name === name), lesson = lessons[index];
  const steps = lesson ? stepsOf(lesson.script) : [], isOwn = state.lessons.includes(lesson);
  state.lesson = {name, step};
  lessonChoice.value = lesson ? name : '';
  card.hidden = true;
  if (step >= steps.length) return;
  const {words, code, check} = steps[step], isLast = step + 1 === steps.length;
  const next = isOwn ? undefined : lessons[index + 1];
  const onward = button(code ? 'Run this step' : !isLast ? 'Next' : next ? 'Next lesson' : 'Finish', () => {
    if (code) enter(code, words);
    if (isLast) goTo(next ? next.name : '', 0);
    else goTo(name, step + 1);
  });
  const back = Object.assign(button('Back', () => goTo(name, step - 1)), {disabled: step === 0});
  fillCard(card, `${titleOf(lesson.script)} (${step + 1} of ${steps.length})`, words, code,
           [onward, back, button('Close', () => goTo('', 0)),
            ...isOwn && step === 0 ? ownersButtons(lesson) : []]);
  if (check) card.children[1].after(exerciseForm(check));
  scrollToEnd();
}

/** It takes the place of any with the same title.
 * @param {string} script */
function bringLesson(script) {
  const name = titleOf(script), place = state.lessons.findIndex(own => own.name === name);
  state.lessons.splice(place < 0 ? state.lessons.length : place, 1, {name, script});
  listLessons();
  goTo(name, 0);
}

function startLessons() {
  listLessons();
  lessonChoice.onchange = () => {
    openLesson(lessonChoice.value, 0);
    keepState();
  };
  openLesson(state.lesson.name, state.lesson.step);
}
