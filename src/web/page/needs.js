// Which variables, functions and files some code may read, judged from its text. It decides what a
// link tries to carry. A miss does no harm, since a link is tried out before it is given.
/* global STRING_OR_COMMENT */
/* exported needsOf */

/** The characters of one definition, or bytes of one file, that a link has room for. */
const MOST_CARRIED = 30000;

const DEFINED = /^\s*(\w+)\s*(?:\(([\w\s,]*)\)\s*)?=(?!=)/;
const BINDER = /\bfor\b([\w\s,[\]]*?)\bin\b|(\w+|\([\w\s,]*\))\s*->/g;
const NAME_NOT_ASSIGNED = /\b[A-Za-z_]\w*\b(?!\s*=[^=])/g;

/** @param {string} bare code without strings or comments */
function statementsOf(bare) {
  /** @type {string[]} */ const statements = [];
  let depth = 0, statement = '';
  for (const piece of bare.split(/([;\n()[\]{}])/).filter(Boolean)) {
    depth += Number('([{'.includes(piece)) - Number(')]}'.includes(piece));
    if (depth === 0 && (piece === ';' || piece === '\n' && /[\w)\]}]\s*$/.test(statement))) {
      statements.push(statement);
      statement = '';
    } else {
      statement += piece;
    }
  }
  return [...statements, statement];
}

/** Those that it has not first given a meaning itself.
 * @param {string} code */
function namesRead(code) {
  const defined = new Set();
  return statementsOf(code.replace(STRING_OR_COMMENT, found => found[0] === '"' ? '0' : '')).flatMap(text => {
    const [heading, name, parameters] = DEFINED.exec(text) || [''];
    const binders = [...text.matchAll(BINDER)].map(([, loop, lambda]) => loop || lambda);
    const bound = [parameters, ...binders].join().split(/\W+/);
    const read = (text.slice(heading.length).match(NAME_NOT_ASSIGNED) || [])
      .filter(each => !defined.has(each) && !bound.includes(each));
    defined.add(name);
    return read;
  });
}

/** It follows the definitions and scripts that it meets. A definition that is too long is left out.
 * @param {string} code @param {Map<string, Definition>} definitions @param {Map<string, Blob>} files */
async function needsOf(code, definitions, files) {
  /** @type {Record<'names' | 'files', Set<string>>} */
  const needs = {names: new Set(), files: new Set()};
  const texts = new Set([code]); // which grows as it is gone through
  for (const text of texts) {
    for (const name of namesRead(text)) {
      const definition = definitions.get(name);
      if (definition && definition.text.length > MOST_CARRIED) continue;
      needs.names.add(name);
      if (definition) texts.add(definition.text);
    }
    for (const {0: found, index} of text.matchAll(STRING_OR_COMMENT)) {
      if (found[0] !== '"') continue;
      const string = found.slice(1, -1).replace(/\\(.)/g, (_, letter) => letter === 'n' ? '\n' : letter);
      const file = files.get(string);
      if (text.endsWith('function(', index)) texts.add(string);
      if (file) needs.files.add(string);
      if (file && file.size <= MOST_CARRIED && (/\.dyn$/i.test(string) || text.endsWith('load(', index))) {
        texts.add(await file.text().catch(() => ''));
      }
    }
  }
  return needs;
}
