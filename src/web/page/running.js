// Running entries, and keeping the variables.
/* global Engine, byId, state, keepState, isKept, showEntry, addOutput, showFiles */
/* exported engine, aside, runEntry, runQuietly, knownNames, stopRunning */

/** @type {string[]} */ let knownNames = [];
/** Runs whose variables are not yet in the state. */
let unsaved = 0;
let running = 0;
let stops = 0;
/** @type {Promise<unknown>} */ let lastEntry = Promise.resolve();

/** The prompt's. */
const engine = new Engine(async send => {
  const reply = await send({files: [...state.files], run: state.session, name: '<kept variables>'});
  knownNames = reply.names;
  if (reply.outcome === 'done' || state.session === '') return;
  state.files.set('unloaded.dyn', new Blob([state.session]));
  state.session = '';
  showEntry({code: '', outputs: [{kind: 'error', content: 'Your variables could not be loaded.'},
                                 {kind: 'file', content: 'unloaded.dyn'}]});
  showFiles();
  await send({files: [...state.files]});
});

/** For short work that must not wait behind the prompt's. */
const aside = new Engine();

async function saveVariables() {
  const covered = unsaved;
  const reply = await engine.request({ask: ['<session>', ''], givesWay: true});
  if (reply.outcome === 'done') {
    state.session = reply.answer;
    unsaved = Math.max(0, unsaved - covered);
  }
  byId('too-large', HTMLElement).hidden = reply.outcome === 'done' || reply.outcome === 'stopped';
  await keepState();
}

/** @param {number} change @param {number} progress */
function showRunning(change, progress) {
  running += change;
  byId('stop', HTMLButtonElement).disabled = running === 0;
  byId('log', HTMLElement).setAttribute('aria-busy', String(running > 0));
  const bar = byId('progress', HTMLProgressElement);
  bar.classList.toggle('shown', running > 0 && change === 0);
  if (progress < 0) bar.removeAttribute('value');
  else bar.value = progress;
}

/** @param {Reply} reply */
function lastWords({outcome, answer}) {
  if (outcome === 'stopped') return 'stopped; the variables are kept';
  if (outcome !== 'lost') return '';
  return (answer === 'stopped' ? answer : `error: ${answer}`) + (unsaved > 0
    ? '; the variables are back as they were when last saved, some entries ago'
    : '; the variables are as they were before this entry');
}

/** Stop also drops the entries that are waiting.
 * @param {string} code @param {string} [words] */
function runEntry(code, words) {
  /** @type {Entry} */ const entry = {code, words, outputs: [], isUnfinished: true};
  const element = showEntry(entry), stopsBefore = stops;
  showRunning(1, -1);
  keepState();
  const run = async () => {
    if (stops > stopsBefore) {
      addOutput(entry, element, {kind: 'ending', content: 'not run'});
      entry.isUnfinished = false;
      return keepState();
    }
    const reply = await engine.request({run: code}, ({outputs, written, progress, reply}) => {
      for (const output of outputs) addOutput(entry, element, output);
      for (const [name, file] of written) {
        state.files.set(name, new Blob([file]));
        if (!entry.outputs.some(({kind, content}) => kind === 'file' && content === name)) {
          addOutput(entry, element, {kind: 'file', content: name});
        }
      }
      if (written.length > 0) {
        showFiles();
        keepState();
      }
      if (stops > stopsBefore) engine.stop();
      if (!reply) showRunning(0, progress);
    });
    entry.isUnfinished = false;
    if (lastWords(reply)) addOutput(entry, element, {kind: 'ending', content: lastWords(reply)});
    if (reply.outcome !== 'lost') knownNames = reply.names;
    unsaved++;
    saveVariables();
  };
  lastEntry = lastEntry.then(run).then(() => showRunning(-1, -1));
  return lastEntry;
}

/** For assignments that the page makes itself, and makes again after a reload.
 * @param {string} code */
async function runQuietly(code) {
  const reply = await engine.request({run: code});
  if (reply.outcome !== 'lost') knownNames = reply.names;
  await saveVariables();
}

function stopRunning() {
  if (running === 0) return;
  stops++;
  if (engine.current && engine.current.job.name === undefined) engine.stop();
}

addEventListener('beforeunload', event => {
  if (state.entries.length > 0 && (running > 0 || unsaved > 0 || !isKept())) event.preventDefault();
});
