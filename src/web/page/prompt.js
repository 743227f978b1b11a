// The input box: history, completion, and entries of several lines.
/* global byId, button, state, tabMemory, aside, runEntry, stopRunning, workspace */
/* exported addLine, startPrompt, enter */

const MOST_HISTORY = 2000, MOST_SUGGESTIONS = 12;
const input = byId('input', HTMLTextAreaElement), suggestions = byId('suggestions', HTMLElement);

/** How far back in the history the box is, and what it held before. */
let recalled = 0;
let draft = '';

/** The names for a later argument of the innermost open call, if one starts after this text.
 * @param {string} before */
function argumentNames(before) {
  const open = [];
  for (const [token] of before.matchAll(/"(\\.|[^"\\])*"|\w*\(|[[{)\]}]/g)) {
    if (')]}'.includes(token)) open.pop();
    else if (token[0] !== '"') open.push(token);
  }
  const call = /,\s*$/.test(before) && open.pop();
  if (!call) return [];
  return workspace.names.filter(name => name.startsWith(call) && name !== call)
    .map(name => name.slice(call.length));
}

/** The word before the cursor, and its endings. Within quotes it is a file's name. */
function completions() {
  const before = input.value.slice(0, input.selectionStart), line = before.replace(/[^]*\n/, '');
  const isQuoted = line.replace(/\\./g, '').split('"').length % 2 === 0;
  const typed = line.replace(isQuoted ? /.*"/ : /.*\W/, '');
  const isAsked = /(\?|help[ (])\w*$/.test(line);
  const words = typed ? workspace.names.filter(name => !name.endsWith(' ')) : [];
  const names = isQuoted ? [...state.files.keys()]
    : [...argumentNames(before.slice(0, before.length - typed.length)),
       ...words.map(name => isAsked ? name.replace('(', '') : name)];
  return {typed, matches: names.filter(name => name.startsWith(typed)).sort()};
}

/** @param {string} words */
function insert(words) {
  input.setRangeText(words, input.selectionStart, input.selectionEnd, 'end');
  input.focus();
  noteInput();
}

function noteInput() {
  input.rows = Math.min(10, input.value.split('\n').length);
  tabMemory('input', input.value);
  const {typed, matches} = completions();
  suggestions.replaceChildren(...matches.filter(name => name !== typed).slice(0, MOST_SUGGESTIONS).map(name =>
    Object.assign(button(name, () => insert(name.slice(typed.length))), {tabIndex: -1})));
}

/** @param {string} code */
function setInput(code) {
  input.value = code;
  input.focus();
  noteInput();
}

/** @param {string} code */
function addLine(code) {
  setInput(input.value.trim() ? `${input.value}\n${code}` : code);
}

/** Gives whether there was anything to add. If not, Tab moves the focus as usual. */
function complete() {
  const {typed, matches} = completions();
  let shared = matches[0] || '';
  while (!matches.every(name => name.startsWith(shared))) shared = shared.slice(0, -1);
  if (shared.length > typed.length) insert(shared.slice(typed.length));
  return shared.length > typed.length || matches.length > 1;
}

/** @param {number} steps backwards */
function recall(steps) {
  if (recalled === 0) draft = input.value;
  recalled = Math.max(0, Math.min(recalled + steps, state.history.length));
  setInput(recalled === 0 ? draft : state.history[state.history.length - recalled]);
}

/** Runs code as if it had been typed.
 * @param {string} code @param {string} [words] to show above it @param {Workspace} [where]
 * @param {string} [session] to load there first */
function enter(code, words, where, session) {
  if (code !== state.history[state.history.length - 1]) {
    state.history = [...state.history, code].slice(-MOST_HISTORY);
  }
  recalled = 0;
  return runEntry(code, words, where, session);
}

/** The box is emptied at once, so that typing can go on while the lines are checked. */
let unchecked = '';
/** @type {Promise<void>} */ let checking = Promise.resolve();

/** @param {boolean} evenIfUnfinished */
function submit(evenIfUnfinished) {
  const typed = input.value;
  setInput('');
  const waiting = checking = checking.then(async () => {
    const code = unchecked + typed;
    const {outcome} = await aside.request({check: code + '\n'});
    unchecked = outcome === 'unfinished' && !evenIfUnfinished ? code + '\n' : '';
    if (unchecked === '' && code.trim() !== '') enter(code.trimEnd());
    if (unchecked !== '' && waiting === checking) {
      setInput(unchecked + input.value);
      unchecked = '';
    }
  });
}

/** Gives whether the key has been dealt with.
 * @param {KeyboardEvent} event */
function useKey({key, shiftKey, ctrlKey, metaKey, altKey, isComposing}) {
  const before = input.value.slice(0, input.selectionStart), after = input.value.slice(input.selectionEnd);
  if (shiftKey || altKey || isComposing) return false;
  if (key === 'Tab') return complete();
  if (key === 'Enter') submit(ctrlKey || metaKey);
  else if (key === 'ArrowUp' && !before.includes('\n')) recall(1);
  else if (key === 'ArrowDown' && !after.includes('\n')) recall(-1);
  else if (key === 'c' && ctrlKey && before + after === input.value && !String(getSelection())) stopRunning();
  else return false;
  return true;
}

/** Typing can begin at once.
 * @param {Promise<void>} restLoaded which entries wait for */
function startPrompt(restLoaded) {
  checking = restLoaded;
  input.oninput = noteInput;
  input.onkeydown = event => !useKey(event);
  addEventListener('keydown', event => event.key === 'Escape' && stopRunning());
  byId('run', HTMLButtonElement).onclick = () => submit(true);
  byId('stop', HTMLButtonElement).onclick = () => {
    stopRunning();
    input.focus();
  };
  byId('earlier', HTMLButtonElement).onclick = () => recall(1);
  setInput(input.value || tabMemory('input'));
}
