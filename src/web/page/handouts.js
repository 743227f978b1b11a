// Giving lessons to others, in a copy of the page or in a link. Only their text goes, and without
// the results after #>, which a lesson never shows.
/* global make, state, offer, offerLink, downloadAs, allLessons, labelOf, withoutResults, needsOf */
/* exported savePage, linkToLesson */

/** All that the page shows is within <main>, which it fills from a template. So even a page that a
 * browser has saved with work in it gives a blank copy. */
const blankPage = /** @type {Element} */ (document.documentElement.cloneNode(true));
blankPage.querySelectorAll('main, #lessons').forEach(part => part.replaceChildren());

/** What the lecturer should know before handing these out.
 * @param {Lesson[]} lessons */
async function notesOn(lessons) {
  const needs = await Promise.all(lessons.map(({script}) => needsOf(script, new Map(), state.files)));
  const files = new Set(needs.flatMap(need => [...need.files]));
  const hasChecks = lessons.some(({script}) => /^\s*#\?/m.test(script));
  return [...hasChecks ? ['The checks of exercises are not shown, but can be found in its source.'] : [],
          ...[...files].map(name => `It does not hold the file ${name}, which a lesson names.`)];
}

/** @param {Lesson[]} lessons */
async function savePage(lessons) {
  const copy = /** @type {Element} */ (blankPage.cloneNode(true)), holder = copy.querySelector('#lessons');
  const held = lessons.map(({name, script}) => ({name, script: withoutResults(script)}));
  if (holder) holder.textContent = JSON.stringify(held).replace(/</g, '\\u003c');
  // eslint-disable-next-line no-restricted-properties
  downloadAs('class.html', new Blob([`<!DOCTYPE html>\n${copy.outerHTML}`]));
  offer(`class.html holds dyn and ${held.length === 1 ? 'this lesson' : 'these lessons'}, and nothing else`,
        '', [['Choose other lessons', () => chooseLessons(lessons)]],
        [...lessons.map(lesson => make('b', {}, labelOf(lesson))), ...await notesOn(lessons)]);
}

/** @param {Lesson[]} chosen */
function chooseLessons(chosen) {
  const lessons = allLessons();
  const boxes = lessons.map(lesson => make('input', {type: 'checkbox', checked: chosen.includes(lesson)}));
  offer('Which lessons should the page hold?', '',
        [['Save the page', () => savePage(lessons.filter((_, k) => boxes[k].checked))]],
        lessons.map((lesson, k) => make('label', {}, boxes[k], ` ${labelOf(lesson)}`)));
}

/** @param {Lesson} lesson */
async function linkToLesson(lesson) {
  offerLink(`A link that holds ${labelOf(lesson)}, and nothing else`,
            [['script', withoutResults(lesson.script)]], await notesOn([lesson]));
}
