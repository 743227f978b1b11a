// Reading a script as a lesson. Its first line is the title, and each paragraph is a step: comments,
// and then code. A line that starts with #? checks an answer, and what follows #> is left out.
/* exported isLesson, titleOf, withoutResults, stepsOf */

/** @typedef {{words: string, code: string, check: string}} Step */

const TITLE = /^\s*#(?![!?>])(.*)\r?\n/;
const STRING_OR_COMMENT = /"(?:\\.|[^"\\\n])*"|#.*/g;

/** It has a title that stands alone, or an exercise.
 * @param {string} script */
function isLesson(script) {
  const hasTitle = TITLE.test(script) && /^\s*\n/.test(script.replace(TITLE, ''));
  return hasTitle && !/^\s*# dyn session/.test(script) || /^#\?/m.test(script);
}

/** @param {string} script */
function titleOf(script) {
  return (TITLE.exec(script) || ['', ''])[1].replace(/^[#\s]+|[.\s]+$/g, '') || 'A script';
}

/** @param {string} script */
function withoutResults(script) {
  return script.replace(/\r\n?/g, '\n').replace(/^#>.*\n?/gm, '')
    .replace(STRING_OR_COMMENT, found => found.startsWith('#>') ? '' : found);
}

/** A blank line within brackets does not end one.
 * @param {string} text */
function paragraphsOf(text) {
  /** @type {string[]} */ const paragraphs = [];
  let depth = 0;
  for (const part of text.split(/\n\s*\n/)) {
    paragraphs.push(depth > 0 ? `${paragraphs.pop()}\n\n${part}` : part);
    const bare = part.replace(STRING_OR_COMMENT, '');
    depth = Math.max(0, depth + bare.split(/[[({]/).length - bare.split(/[\])}]/).length);
  }
  return paragraphs;
}

/** An exercise with code is two steps, so that the code is run before the question is answered.
 * @param {string} script @returns {Step[]} */
function stepsOf(script) {
  return paragraphsOf(withoutResults(script.replace(TITLE, '')).trim()).flatMap(paragraph => {
    const lines = paragraph.split('\n').map(line => line.trimEnd());
    const checks = lines.filter(line => /^\s*#\?/.test(line));
    const rest = lines.filter(line => !checks.includes(line));
    const comments = rest.splice(0, [...rest, ''].findIndex(line => !line.startsWith('#')));
    const words = comments.map(line => line.replace(/^#+\s*/, '')).join(' '), code = rest.join('\n');
    const check = checks.map(line => `(${line.trim().slice(2)}\n)`).join(' and ');
    return [...code || !check ? [{words, code, check: ''}] : [], ...check ? [{words, code: '', check}] : []];
  });
}
