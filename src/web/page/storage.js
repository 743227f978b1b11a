// What a reload brings back. Each tab has its own record, and a new tab starts from the latest.
/* global byId */
/* exported state, loadState, keepState, tabMemory, isKept */

/** @typedef {{code: string, outputs: Output[]}} Entry */

/** Records of this form must open in every later release. */
const state = {
  format: 1,
  /** As save writes it. */ session: '',
  /** @type {Entry[]} */ entries: [],
  /** @type {string[]} */ history: [],
  /** @type {Map<string, Blob>} */ files: new Map(),
  playground: {start: 'curve(0, 0; 1, 0)', other: 'curve(0, 0; -1, 1)',
               /** @type {number[]} */ letters: []},
  lesson: {name: '', step: 0},
  theme: '',
  time: 0
};

const MOST_RECORDS = 12;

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

const tab = tabMemory('tab') || tabMemory('tab', `${Date.now()} ${Math.random()}`);

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @param {boolean} failed */
function showStorageTrouble(failed) {
  byId('unkept', HTMLElement).hidden = !failed;
}

async function loadState() {
  try {
    const opening = indexedDB.open('dyn', 1);
    opening.onupgradeneeded = () =>
      opening.result.createObjectStore('tabs').createIndex('time', 'time');
    const opened = await resultOf(opening);
    const tabs = opened.transaction('tabs', 'readwrite').objectStore('tabs');
    const oldestFirst = await resultOf(tabs.index('time').getAllKeys());
    const key = oldestFirst.includes(tab) ? tab : oldestFirst[oldestFirst.length - 1];
    if (key !== undefined) Object.assign(state, await resultOf(tabs.get(key)));
    for (const old of oldestFirst.slice(0, -MOST_RECORDS)) if (old !== key) tabs.delete(old);
    database = opened;
  } catch (refusal) {
    showStorageTrouble(true);
  }
}

async function keepState() {
  if (!database) return;
  writesUnderWay++;
  state.time = Date.now();
  try {
    const writing = database.transaction('tabs', 'readwrite');
    writing.objectStore('tabs').put(state, tab);
    await new Promise((resolve, reject) => {
      writing.oncomplete = resolve;
      writing.onabort = reject;
    });
    showStorageTrouble(false);
  } catch (refusal) {
    showStorageTrouble(true);
  }
  writesUnderWay--;
}

function isKept() {
  return writesUnderWay === 0 && byId('unkept', HTMLElement).hidden;
}
