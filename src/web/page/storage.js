// What a reload brings back. A tab starts from the latest record, and makes one of its own once the
// user does something in it.
/* global byId, make */
/* exported state, loadState, keepState, tabMemory, isKept */

/** @typedef {{code: string, outputs: Output[], isUnfinished?: boolean, words?: string}} Entry */

/** Records of this form must open in every later release. So must format 2, whose files are bytes. */
const state = {
  format: 1,
  /** As save writes it. */ session: '',
  /** @type {Entry[]} */ entries: [],
  /** @type {string[]} */ history: [],
  /** @type {Map<string, Blob>} */ files: new Map(),
  playground: {start: 'curve(0, 0; 1, 0)', other: 'curve(0, 0; -1, 1)',
               /** @type {number[]} */ letters: []},
  lesson: {name: '', step: 0},
  /** @type {Lesson[]} */ lessons: [],
  theme: '',
  time: 0
};

const MOST_RECORDS = 40;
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

/** @param {{key: string, time: number}[]} records */
function offerOtherWork(records) {
  const choice = byId('other-work', HTMLSelectElement);
  choice.hidden = records.length === 0;
  choice.append(...records.map(({key, time}) =>
    make('option', {value: key}, new Date(time).toLocaleString())));
  choice.onchange = () => {
    tabMemory('source', choice.value);
    tabMemory('tab', '');
    location.reload();
  };
}

async function loadState() {
  try {
    const opening = indexedDB.open('dyn', 1);
    opening.onupgradeneeded = () =>
      opening.result.createObjectStore('tabs').createIndex('time', 'time');
    const opened = await resultOf(opening);
    const tabs = opened.transaction('tabs', 'readwrite').objectStore('tabs');
    const records = await newestFirst(tabs);
    const source = records.find(({key}) => key === tabMemory('source')) || records[0];
    if (source) Object.assign(state, await resultOf(tabs.get(tabMemory('source', source.key))),
                              {format: 1});
    for (const [name, file] of state.files) state.files.set(name, new Blob([file]));
    const others = records.filter(record => record !== source);
    for (const {key} of others.splice(MOST_RECORDS)) tabs.delete(key);
    offerOtherWork(others);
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
    return writeRecord(opened, {...state, format: 2, files});
  });
}

async function keepState() {
  const opened = database;
  if (!opened || !isUsed) return;
  writesUnderWay++;
  state.time = Date.now();
  try {
    await writeRecord(opened, state).catch(() => writeWithBytes(opened));
    tabMemory('source', tab);
    showStorageTrouble(false);
  } catch (refusal) {
    showStorageTrouble(true);
  }
  writesUnderWay--;
}

function isKept() {
  return writesUnderWay === 0 && byId('unkept', HTMLElement).hidden;
}
