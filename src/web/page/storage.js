// What a reload brings back. A tab starts from the latest record, and makes one of its own once the
// user does something in it. Only the user deletes a record, since any may be an open tab's.
/* global byId, make, withoutSeed */
/* exported state, loadState, keepState, keepWork, tabMemory, isKept */

/** `given` is what the entry may have read, as it was beforehand.
 * @typedef {{code: string, outputs: Output[], isUnfinished?: boolean, words?: string,
 *            given?: [string, Definition][]}} Entry */

/** Records of this form must open in every later release. Their files are Blobs or bytes. Formats 1
 * and 2 have no `unkept` and no `given`, and may have no `lessons`. */
const state = {
  format: 3,
  /** As save writes it, and then the seed. */ session: '',
  /** @type {string[]} */ unkept: [],
  /** @type {Entry[]} */ entries: [],
  /** @type {string[]} */ history: [],
  /** @type {Map<string, Blob>} */ files: new Map(),
  playground: {start: 'curve(0, 0; 1, 0)', other: 'curve(0, 0; -1, 1)',
               /** @type {number[]} */ letters: []},
  lesson: {name: '', step: 0},
  /** @type {Lesson[]} */ lessons: [],
  theme: '',
  /** Of the latest entry, or change to the files or lessons. */ time: 0
};

const STORAGE_PATIENCE = 15000; // milliseconds

/** @type {IDBDatabase | null} */ let database = null;
let writesUnderWay = 0;

/** Reads or sets a small thing that only this tab remembers.
 * @param {string} key @param {string} [content] */
function tabMemory(key, content) {
  try {
    if (content !== undefined) sessionStorage.setItem(`dyn ${key}`, content);
    return sessionStorage.getItem(`dyn ${key}`) || '';
  } catch (refusal) {
    return content || '';
  }
}

// A copy of a tab inherits its memory, and must not write to its record.
const isReloaded = performance.getEntriesByType('navigation').some(
  arrival => /** @type {PerformanceNavigationTiming} */ (arrival).type === 'reload');
const tab = isReloaded && tabMemory('tab') || tabMemory('tab', `${Date.now()} ${Math.random()}`);

let isUsed = false;
for (const kind of ['keydown', 'click', 'change', 'drop']) {
  addEventListener(kind, () => { isUsed = true; }, true);
}

/** It gives up in time, since a page that WebKit froze as it started can hold the storage for ever.
 * @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    setTimeout(reject, STORAGE_PATIENCE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @param {boolean} failed */
function showStorageTrouble(failed) {
  byId('unkept', HTMLElement).hidden = !failed;
}

/** @param {IDBObjectStore} tabs @returns {Promise<{key: string, time: number}[]>} */
async function newestFirst(tabs) {
  const records = [], request = tabs.index('time').openKeyCursor(null, 'prev');
  for (let cursor; (cursor = await resultOf(request)); cursor.continue()) {
    records.push({key: String(cursor.primaryKey), time: Number(cursor.key)});
  }
  return records;
}

/** @param {IDBDatabase} opened @param {{key: string, time: number}[]} records */
function offerOtherWork(opened, records) {
  const choice = byId('other-work', HTMLSelectElement), others = byId('others', HTMLElement);
  const date = (/** @type {number} */ time) =>
    new Date(time).toLocaleString([], {dateStyle: 'medium', timeStyle: 'short'});
  others.hidden = records.length === 0;
  choice.append(...records.map(({key, time}) => make('option', {value: key},
    `${time ? date(time) : 'No entries'} (tab of ${date(parseInt(key))})`)));
  choice.onchange = () => {
    tabMemory('source', choice.value);
    tabMemory('tab', '');
    location.reload();
  };
  byId('delete-others', HTMLButtonElement).onclick = () => {
    if (!confirm(`Delete the work of ${records.length} other tabs, even if they are open?`)) return;
    const tabs = opened.transaction('tabs', 'readwrite').objectStore('tabs');
    for (const {key} of records) tabs.delete(key);
    others.hidden = true;
  };
}

async function loadState() {
  try {
    const opening = indexedDB.open('dyn', 1);
    opening.onupgradeneeded = () =>
      opening.result.createObjectStore('tabs').createIndex('time', 'time');
    const opened = await resultOf(opening);
    const tabs = opened.transaction('tabs').objectStore('tabs');
    const records = await newestFirst(tabs);
    const source = records.find(({key}) => key === tabMemory('source')) || records[0];
    if (source) Object.assign(state, await resultOf(tabs.get(tabMemory('source', source.key))),
                              {format: state.format});
    // A copy draws random numbers of its own.
    if (source && source.key !== tab) state.session = withoutSeed(state.session);
    for (const [name, file] of state.files) state.files.set(name, new Blob([file]));
    offerOtherWork(opened, records.filter(record => record !== source));
    database = opened;
  } catch (refusal) {
    showStorageTrouble(true);
  }
}

/** @param {IDBDatabase} opened @param {object} record */
function writeRecord(opened, record) {
  const writing = opened.transaction('tabs', 'readwrite');
  writing.objectStore('tabs').put(record, tab);
  return new Promise((resolve, reject) => {
    writing.oncomplete = resolve;
    writing.onabort = reject;
  });
}

/** @type {Promise<unknown>} */ let lastCopy = Promise.resolve();

/** WebKit's private windows store no Blob. Bytes are second best, since each write copies them.
 * @param {IDBDatabase} opened */
function writeWithBytes(opened) {
  return lastCopy = lastCopy.catch(() => {}).then(async () => {
    const files = new Map();
    for (const [name, file] of [...state.files]) files.set(name, await file.arrayBuffer());
    return writeRecord(opened, {...state, files});
  });
}

async function keepState() {
  const opened = database;
  if (!opened || !isUsed) return;
  writesUnderWay++;
  try {
    await writeRecord(opened, state).catch(() => writeWithBytes(opened));
    tabMemory('source', tab);
    showStorageTrouble(false);
  } catch (refusal) {
    showStorageTrouble(true);
  }
  writesUnderWay--;
}

/** For a change that makes this the work which the next visit opens. Looking round an old tab does not. */
function keepWork() {
  state.time = Date.now();
  return keepState();
}

function isKept() {
  return writesUnderWay === 0 && byId('unkept', HTMLElement).hidden;
}
