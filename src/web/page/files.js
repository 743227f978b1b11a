// Files dropped in, and files that dyn has written.
/* global byId, make, button, state, keepWork, workspace, addLine, enter, offer, isLesson,
   bringLesson */
/* exported downloadAs, downloadButton, freeName, showFiles, startFiles */

/** dyn writes SVG under the name of a PNG, for the browser to draw as large as the program would.
 * @param {Blob} svg @returns {Promise<Blob | null>} */
async function asPng(svg) {
  const image = make('img', {src: 'data:image/svg+xml,' + encodeURIComponent(await svg.text())});
  await image.decode();
  const side = Math.max(image.width, image.height);
  const scale = Math.min(Math.max(240 / 96, 2400 / side), 4096 / side);
  const canvas = make('canvas', {width: image.width * scale, height: image.height * scale});
  const surface = canvas.getContext('2d');
  if (surface) surface.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise(resolve => canvas.toBlob(resolve));
}

/** @param {string} name */
async function download(name) {
  let file = state.files.get(name) || null;
  if (file && /\.png$/i.test(name) && await file.slice(0, 4).text() === '<svg') file = await asPng(file);
  if (file) downloadAs(name, file);
  else alert(`${name} is no longer here.`);
}

/** @param {string} name @param {Blob} file */
function downloadAs(name, file) {
  const href = URL.createObjectURL(new Blob([file], {type: 'application/octet-stream'}));
  make('a', {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @param {string} name */
function downloadButton(name) {
  return Object.assign(button(name, () => download(name)), {className: 'link', title: `Download ${name}`});
}

/** The name itself if it is free, or else one like "data (2).csv".
 * @param {string} name @param {{has(name: string): boolean}} taken */
function freeName(name, taken) {
  let free = name;
  for (let k = 2; taken.has(free); k++) free = name.replace(/(\.\w+)?$/, ` (${k})$&`);
  return free;
}

/** It is noted again once the worker has it, since a running entry may write that name meanwhile.
 * @param {string} name @param {Blob | null} file */
function changeFile(name, file) {
  const note = () => {
    if (file) state.files.set(name, file);
    else state.files.delete(name);
    showFiles();
    keepWork();
  };
  note();
  workspace.request({files: [[name, file]]}).then(note);
}

function showFiles() {
  byId('files', HTMLElement).replaceChildren(...[...state.files].map(([name, file]) => {
    const remove = button('Remove', () => confirm(`Remove ${name}?`) && changeFile(name, null));
    remove.setAttribute('aria-label', `Remove ${name}`);
    const size = make('span', {}, `${Math.ceil(file.size / 1000)} kB`);
    return make('li', {}, downloadButton(name), size, remove);
  }));
}

/** A lesson opens at once, since its text would give its answers away. Nothing runs yet.
 * @param {string} name @param {string} quoted @param {string} script
 * @param {string} replaced the text of the file whose place it takes, or '' */
function offerScript(name, quoted, script, replaced) {
  if (!script) return offer(`The script ${name}`, '', [['Run it', () => enter(`load(${quoted})`)]]);
  if (isLesson(script)) return bringLesson(script, replaced);
  const run = () => enter(workspace.definitions.has('load') ? script : `load(${quoted})`);
  offer(`The script ${name}`, script.length > 5000 ? script.slice(0, 5000) + '\n...' : script,
        [['Run it', run], ['Step through it', () => bringLesson(script, replaced)]]);
}

/** Gives '' if some of it may not be UTF-8 text, which is neither shown nor run from here.
 * Chromium's Blob.text would guess at UTF-16.
 * @param {Blob} file @param {number} most bytes */
async function textOf(file, most = file.size) {
  const bytes = await file.slice(0, most).arrayBuffer();
  const decoded = new TextDecoder().decode(bytes, {stream: most < file.size});
  return /[\0\ufffd]/.test(decoded) ? '' : decoded;
}

/** A file is copied, since the original may change. Nothing is run until the user says so.
 * @param {File} file */
async function takeFile(file) {
  const quoted = `"${file.name.replace(/["\\]/g, '\\$&')}"`;
  /** @type {Blob} */ let copy;
  try {
    copy = new Blob([await file.arrayBuffer()]);
  } catch (refusal) {
    return offer(`${file.name} could not be read.`, '', []);
  }
  const old = state.files.get(file.name);
  if (old && !confirm(`Replace ${file.name}?`)) return;
  changeFile(file.name, copy);
  if (/\.dyn$/i.test(file.name)) {
    offerScript(file.name, quoted, await textOf(copy), old ? await old.text().catch(() => '') : '');
  } else {
    const start = await textOf(copy, 5000);
    offer(`Read ${file.name} as`, start.split(/\r\n?|\n/, 4).join('\n'),
          ['table', 'curves', 'braids', 'trajectories'].map(what =>
            [what, () => addLine(`data = read_${what}(${quoted}); length(data)`)]));
  }
}

function startFiles() {
  const chooser = byId('chooser', HTMLInputElement);
  byId('add-file', HTMLButtonElement).onclick = () => chooser.click();
  chooser.onchange = async () => {
    for (const file of chooser.files || []) await takeFile(file);
    chooser.value = '';
  };
  addEventListener('dragover', event => event.preventDefault());
  addEventListener('drop', async event => {
    const files = event.dataTransfer ? [...event.dataTransfer.files] : [];
    if (files.length > 0) event.preventDefault();
    for (const file of files) await takeFile(file);
  });
  showFiles();
}
