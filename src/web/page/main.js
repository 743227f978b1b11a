// The page as a whole.
/* global byId, state, loadState, keepState, keepWork, showTranscript, startPrompt, startFiles,
   startLessons, startLinks, linkToEntries, startPlayground, workspace, lastEntry, stopRunning,
   updatePlayground */
/* exported showView */

/** A narrow screen has room for only one of the two.
 * @param {'prompt' | 'playground'} view */
function showView(view) {
  document.body.dataset.view = view;
  byId('view', HTMLButtonElement).textContent = view === 'prompt' ? 'Playground' : 'Prompt';
}

const prefersDark = matchMedia('(prefers-color-scheme: dark)');

function showTheme() {
  const isDark = state.theme ? state.theme === 'dark' : prefersDark.matches;
  document.documentElement.classList.toggle('dark', isDark);
  byId('theme', HTMLButtonElement).textContent = isDark ? 'Light' : 'Dark';
}

async function startAfresh() {
  if (!confirm('Clear the variables and the entries shown? Files and history stay.')) return;
  stopRunning();
  await lastEntry;
  await workspace.engine.inTurn(async () => {
    workspace.engine.end();
    Object.assign(state, {session: '', unkept: [], entries: []});
  });
  showTranscript();
  keepWork();
  updatePlayground(0);
}

async function start() {
  showTheme();
  await loadState();
  showTheme();
  prefersDark.onchange = showTheme;
  byId('theme', HTMLButtonElement).onclick = () => {
    state.theme = document.documentElement.classList.contains('dark') ? 'light' : 'dark';
    showTheme();
    keepState();
  };
  byId('view', HTMLButtonElement).onclick =
    () => showView(document.body.dataset.view === 'prompt' ? 'playground' : 'prompt');
  byId('afresh', HTMLButtonElement).onclick = startAfresh;
  byId('link', HTMLButtonElement).onclick = linkToEntries;
  showTranscript();
  startFiles();
  startLessons();
  startLinks();
  startPlayground();
}

startPrompt(start());
