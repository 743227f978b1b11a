// Going through lessons: those in the page, and those that the user has brought.
/* global byId, make, button, state, keepState, keepWork, enter, workspace, ask, asTyped, fillCard,
   titleOf, withoutResults, stepsOf, freeName, savePage, linkToLesson, scrollToEnd */
/* exported bringLesson, startLessons */

/** No two have the same name.
 * @typedef {{name: string, script: string}} Lesson */

/** @type {Lesson[]} */
const builtInLessons = JSON.parse(byId('lessons', HTMLScriptElement).text);
const lessonChoice = byId('lesson-choice', HTMLSelectElement);

/** @param {string} a @param {string} b */
function teachTheSame(a, b) {
  return withoutResults(a) === withoutResults(b);
}

function allLessons() {
  const kept = builtInLessons.filter(({name}) => !state.lessons.some(own => own.name === name));
  return [...state.lessons, ...kept];
}

/** Its title, with a number if an earlier lesson has that title too.
 * @param {Lesson} lesson */
function labelOf(lesson) {
  const title = titleOf(lesson.script);
  const place = allLessons().filter(({script}) => titleOf(script) === title).indexOf(lesson);
  return place > 0 ? `${title} (${place + 1})` : title;
}

/** @param {string} script */
function newNameFor(script) {
  return freeName(titleOf(script), new Set(allLessons().map(({name}) => name)));
}

function listLessons() {
  lessonChoice.replaceChildren(make('option', {value: ''}, 'Lessons'),
    ...allLessons().map(lesson => make('option', {value: lesson.name}, labelOf(lesson))));
}

/** Those that a check calls and the lesson does not define. In the check they must not hide a builtin.
 * @param {string} check @param {string} script */
function studentsFunctions(check, script) {
  const defines = (/** @type {string} */ text, /** @type {string} */ name) =>
    new RegExp(`(^|;)\\s*${name}\\(.*\\)\\s*=(?!=)`, 'm').test(text);
  return [...new Set(check.match(/\w+(?=\()/g))].filter(name => {
    const own = workspace.definitions.get(name);
    return own && defines(own.text, name) && !defines(script, name);
  });
}

/** The answer is first worked out alone, so that its own mistakes are told and the check's are not.
 * @param {string} typed @param {string} check @param {string} script */
async function verdictOn(typed, check, script) {
  if (typed.trim() === '') return 'Type an answer first.';
  try {
    await ask(workspace, 'str', asTyped(typed));
  } catch (problem) {
    return String(problem);
  }
  const names = studentsFunctions(check, script);
  const builtins = names.map(name => `try(function("${name}"), ${name})`);
  const checking = `((${['answer', ...names]}) -> ${check})(${[asTyped(typed), ...builtins]})`;
  const outcome = await ask(workspace, 'str', checking).catch(() => '');
  return outcome === 'true' ? 'Right.' : outcome === 'false' ? 'Not yet. Try again.'
    : 'That could not be checked. Is it the kind of answer asked for, and have the earlier steps been run?';
}

/** @param {string} check @param {string} script */
function exerciseForm(check, script) {
  const field = make('input', {id: 'answer', autocapitalize: 'off', autocomplete: 'off', spellcheck: false});
  const verdict = make('output', {id: 'verdict'});
  const onsubmit = () => {
    verdict.textContent = '';
    verdictOn(field.value, check, script).then(words => { verdict.textContent = words; });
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
    keepWork();
  };
  const whole = stepsOf(lesson.script).map(({code}) => code).filter(Boolean).join('\n');
  return [button('Run it', () => enter(whole)),
          button('Link to it', () => linkToLesson(lesson)),
          button('Save a page with it', () => savePage([lesson])), button('Forget it', forget)];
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
  fillCard(card, `${labelOf(lesson)} (${step + 1} of ${steps.length})`, [words], [code],
           [onward, back, button('Close', () => goTo('', 0)),
            ...isOwn && step === 0 ? ownersButtons(lesson) : []]);
  if (check) card.children[1].after(exerciseForm(check, lesson.script));
  scrollToEnd();
}

/** It takes the place only of itself, or of the lesson from a file that it replaces.
 * @param {string} script @param {string} [replaced] that file's text */
function bringLesson(script, replaced) {
  const old = state.lessons.find(own => teachTheSame(own.script, script)) ||
              state.lessons.find(own => own.script === replaced);
  const lesson = old || {name: newNameFor(script), script};
  lesson.script = script;
  if (!old) state.lessons.push(lesson);
  listLessons();
  goTo(lesson.name, 0);
  keepWork();
}

function startLessons() {
  // A stored lesson must not hide another that this page was saved with.
  for (const own of state.lessons) {
    const namesake = builtInLessons.find(({name}) => name === own.name);
    if (namesake && !teachTheSame(namesake.script, own.script)) own.name = newNameFor(own.script);
  }
  listLessons();
  lessonChoice.onchange = () => {
    openLesson(lessonChoice.value, 0);
    keepState();
  };
  openLesson(state.lesson.name, state.lesson.step);
}
