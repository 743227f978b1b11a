// The forms of a link, and opening one. After its # comes either of these, percent-encoded:
//
//     script=TEXT
//     entry=TEXT&given=SESSION&entry=TEXT&file=NAME/BASE64&end=
//
// The second has any number of files and entries, and without its end it has been cut short. A session
// is loaded before the entry that follows it.
// Links of both forms must open in every later release.
/* global state, keepState, Workspace, workspace, sessionOf, SEED, enter, offer, bringLesson, isLesson,
   changeFile, freeName */
/* exported blankWork, partsOf, contentsOf, offerLink, startLinks */

/** @typedef {{steps: {given: string, code: string}[], files: Map<string, Blob>}} Parcel */

/** Chromium opens twice this. */
const MOST_LINK_CHARACTERS = 1e6;

/** Where a link's entries run, for the sender's trial as for the receiver.
 * @param {Map<string, Blob>} files @returns {Work} */
function blankWork(files) {
  return {session: sessionOf([[SEED, {text: 'seed(0)\n', format: 1}]]), unkept: [], files: new Map(files)};
}

/** @param {Parcel} parcel @returns {Promise<string[][]>} */
async function partsOf({steps, files}) {
  const parts = steps.flatMap(({given, code}) => [...given ? [['given', given]] : [], ['entry', code]]);
  for (const [name, file] of files) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    parts.push(['file', `${name}/${btoa(String.fromCharCode(...bytes))}`]);
  }
  return [...parts, ['end', '']];
}

/** @param {URLSearchParams} parts */
function parcelOf(parts) {
  /** @type {Parcel} */ const parcel = {steps: [], files: new Map()};
  let given = '';
  for (const [kind, content] of parts) {
    if (kind === 'entry') parcel.steps.push({given, code: content});
    given = kind === 'given' ? content : '';
    if (kind !== 'file') continue;
    const [name, encoded] = content.split(/\/(.*)/);
    parcel.files.set(name, new Blob([Uint8Array.from(atob(encoded), letter => letter.charCodeAt(0))]));
  }
  return parcel;
}

/** @param {string} session */
function linesOf(session) {
  return session.replace(/^#.*\n/gm, '');
}

/** All that it carries, as both the sender and the receiver are shown it.
 * @param {Parcel} parcel */
function contentsOf({steps, files}) {
  return [...[...files.keys()].map(name => `# with the file ${name}`),
          ...steps.map(({given, code}) => linesOf(given).replace(/\n/g, '  # given\n') + code)].join('\n');
}

/** @param {string} heading @param {string[][]} parts @param {string[]} notes
 * @param {string} [contents] @param {Choice[]} [choices] */
function offerLink(heading, parts, notes, contents = '', choices = []) {
  const encoded = parts.map(([kind, content]) => `${kind}=${encodeURIComponent(content)}`);
  const link = `${location.href.split('#')[0]}#${encoded.join('&')}`;
  if (link.length > MOST_LINK_CHARACTERS) return offer('This is too long for a link. Send a file.', '', []);
  const local = 'Others cannot open this link, since the page is a file on this device. ' +
                'Put the page on a web server, and make the link there.';
  /** @type {Choice} */ const copy = ['Copy', () => navigator.clipboard.writeText(link)];
  offer(heading, [link, contents], [...navigator.clipboard ? [copy] : [], ...choices],
        [...location.protocol === 'file:' ? [local] : [], ...notes]);
}

/** The entries run apart from the receiver's variables, functions and digits. What they define is
 * then copied to the prompt, except for the playground's variables. No file there is replaced.
 * @param {Parcel} parcel @param {Map<string, Blob>} [files] for them to read, if not its own */
async function runParcel(parcel, files = parcel.files) {
  const guest = new Workspace(blankWork(files));
  /** @type {Map<string, string>} */ const namesHere = new Map();
  guest.onWritten = (name, file) => {
    const here = namesHere.get(name) || freeName(name, state.files);
    namesHere.set(name, here);
    changeFile(here, file);
    return here;
  };
  guest.onKept = changed => {
    const run = sessionOf(changed.filter(([name]) => !/^(<.*|play_[bLM])$/.test(name)));
    workspace.request({run, name: '<link>'}).then(keepState);
  };
  for (const [name, file] of parcel.files) guest.onWritten(name, file);
  await Promise.all(parcel.steps.map(({given, code}) =>
    enter(code, given && `Given:\n${linesOf(given).trimEnd()}`, guest, given)));
  guest.engine.end();
}

const HOW_LINKS_RUN = 'It runs apart from your variables. Whatever it defines then becomes yours.';

/** @param {string} script */
function offerLinkedScript(script) {
  if (isLesson(script)) return bringLesson(script);
  const run = () => runParcel({steps: [{given: '', code: script}], files: new Map()}, state.files);
  offer('This link carries a script. It has not been run.', script,
        [['Run it', run], ['Step through it', () => bringLesson(script)]], [HOW_LINKS_RUN]);
}

/** @param {URLSearchParams} parts */
function offerLinkedEntries(parts) {
  if (!parts.has('end')) return offer('This link has been cut short. Ask for it again.', '', []);
  const parcel = parcelOf(parts);
  offer('This link carries entries. They have not been run.', contentsOf(parcel),
        [['Run it', () => runParcel(parcel)]], [HOW_LINKS_RUN]);
}

/** It leaves the address once it has been seen, so that a reload does not bring it again. */
function openLink() {
  const parts = new URLSearchParams(location.hash.slice(1)), script = parts.get('script');
  if (script) offerLinkedScript(script);
  else if (parts.has('entry') || parts.has('given')) offerLinkedEntries(parts);
  else return;
  addEventListener('click', () => {
    history.replaceState(null, '', location.href.split('#')[0]);
    keepState();
  }, {once: true});
}

function startLinks() {
  addEventListener('hashchange', openLink);
  openLink();
}
