// Running the prompt's entries, one after another.
/* global Engine, Workspace, byId, state, keepState, keepWork, isKept, showEntry, addOutput,
   showFiles */
/* exported workspace, aside, runEntry, stopRunning */

let running = 0;
let stops = 0;
/** @type {Promise<unknown>} */ let lastEntry = Promise.resolve();

/** The prompt's. */
const workspace = new Workspace(state);
/** The one in which the latest entry was started. */
let busyWorkspace = workspace;

/** For short work that must not wait behind the prompt's, nor see the user's definitions. */
const aside = new Engine();

workspace.onKept = () => {
  const notice = byId('too-large', HTMLElement);
  notice.hidden = state.unkept.length === 0;
  notice.textContent = `Too large to keep through a reload: ${state.unkept.join(', ')}.`;
};

/** @param {string} name */
workspace.onWritten = name => {
  showFiles();
  keepState();
  return name;
};

/** @param {Output[]} outputs */
workspace.onLoss = outputs => {
  showEntry({code: '', outputs});
  showFiles();
};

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

/** Stop also drops the entries that are waiting.
 * @param {string} code @param {string} [words] @param {Workspace} [where]
 * @param {string} [session] to load there first */
function runEntry(code, words, where = workspace, session = '') {
  /** @type {Entry} */ const entry = {code, words, outputs: [], isUnfinished: true};
  const stopsBefore = stops;
  showEntry(entry);
  showRunning(1, -1);
  keepWork();
  lastEntry = lastEntry.then(async () => {
    busyWorkspace = where;
    where.onProgress = progress => showRunning(0, progress);
    if (stops > stopsBefore) addOutput(entry, {kind: 'ending', content: 'not run'});
    else await where.run(entry, session);
    entry.isUnfinished = false;
    keepState();
    showRunning(-1, -1);
  });
  return lastEntry;
}

function stopRunning() {
  if (running === 0) return;
  stops++;
  busyWorkspace.stop();
}

addEventListener('beforeunload', event => {
  const hasWork = state.entries.length + state.files.size + state.lessons.length > 0;
  if (hasWork && (running > 0 || state.unkept.length > 0 || !isKept())) event.preventDefault();
});
