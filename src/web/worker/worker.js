// Runs the interpreter off the page's thread, one job at a time.
/* global loadCompiled */
'use strict';

const decoder = new TextDecoder(), encoder = new TextEncoder();

/** @type {Output[]} */ let outputs = [];
/** @type {Reply} */ let reply;
/** The node that each file had when the page last knew it. dyn writes a file by replacing it.
 * @type {Map<string, number>} */
const known = new Map();
/** @type {Compiled | undefined} */ let loaded;
let isStopped = false;
let isOutOfMemory = false;

/** @param {string} kind @param {Uint8Array} bytes */
function receive(kind, bytes) {
  const content = decoder.decode(bytes), last = outputs[outputs.length - 1];
  if (kind === 'answer') reply.answer = content;
  else if (kind === 'names') reply.names = content.split('\n');
  else if (kind === 'defines' && reply.changes) {
    reply.changes.push([content, reply.answer]);
    reply.answer = '';
  } else if (kind === 'text' && last && last.kind === 'text') last.content += content;
  else outputs.push({kind, content});
}

/** The files that the page has not yet had. */
function newlyWritten() {
  const files = loaded ? loaded.FS : null;
  if (!files) return [];
  return files.readdir('.').filter(name => name !== '.' && name !== '..').flatMap(name => {
    const node = files.stat(name).ino;
    if (known.get(name) === node) return [];
    known.set(name, node);
    return [[name, files.readFile(name)]];
  });
}

/** @param {number} progress @param {Reply} [reply] */
function report(progress, reply) {
  postMessage({outputs, written: newlyWritten(), progress, reply});
  outputs = [];
}

/** A page from a file cannot share memory with its worker. So the interpreter pauses, and any
 * message to stop comes in meanwhile.
 * @param {number} progress @param {(stop: boolean) => void} answer */
function askToStop(progress, answer) {
  report(progress);
  setTimeout(() => {
    try {
      answer(isStopped);
    } catch (problem) {
      giveUp(problem);
    }
  });
}

/** Emscripten's own leaves the file that it replaces in its table of names, where it is found again
 * once the newer one has been removed.
 * @param {Compiled['FS']} files */
function mendRenaming(files) {
  const {rename} = files;
  files.rename = (from, to) => {
    if (files.readdir('.').includes(to.replace(/.*\//, ''))) files.unlink(to);
    rename(from, to);
  };
}

const ready = loadCompiled({
  receive,
  askToStop,
  printErr: words => { isOutOfMemory = isOutOfMemory || /alloc/i.test(words); }
}).then(dyn => {
  dyn.FS.mkdir('/files');
  dyn.FS.chdir('/files');
  mendRenaming(dyn.FS);
  loaded = dyn;
  return {dyn, interpreter: dyn._web_start()};
});

/** Calls C with the interpreter, copies of some strings, the length of the last, and a flag. A
 * function takes as many of these as it needs.
 * @param {string} name @param {string[]} strings @param {boolean} flag */
async function callWith(name, strings, flag) {
  const {dyn, interpreter} = await ready;
  const encoded = strings.map(string => encoder.encode(string + '\0'));
  const addresses = encoded.map(bytes => {
    const address = dyn._malloc(bytes.length);
    if (address === 0) throw new RangeError('memory');
    dyn.HEAPU8.set(bytes, address);
    return address;
  });
  const numbers = [interpreter, ...addresses, encoded[encoded.length - 1].length - 1, Number(flag)];
  const result = await dyn.ccall(name, 'number', [], numbers, {async: true});
  addresses.forEach(address => dyn._free(address));
  return result;
}

/** @param {Compiled} dyn @param {string} name @param {ArrayBuffer | null} file */
function store(dyn, name, file) {
  if (known.delete(name)) dyn.FS.unlink(name);
  if (file === null) return;
  dyn.FS.writeFile(name, new Uint8Array(file), {canOwn: true});
  known.set(name, dyn.FS.stat(name).ino);
}

/** @param {Job<ArrayBuffer>} job */
async function work(job) {
  const {dyn, interpreter} = await ready;
  /** @type {Reply['outcome'][]} by run_outcome */
  const outcomes = ['done', 'failed', 'failed', 'stopped', 'done', 'failed'];
  for (const [name, file] of job.files || []) store(dyn, name, file);
  if (job.run !== undefined) {
    const strings = [job.name || '<prompt>', job.run];
    reply.outcome = outcomes[await callWith('web_run', strings, Boolean(job.asText))];
    dyn._web_list_names(interpreter);
  }
  if (job.ask) reply.outcome = outcomes[await callWith('web_ask', job.ask, false)];
  if (job.check && await callWith('web_needs_more', [job.check], false)) reply.outcome = 'unfinished';
  if (job.listChanges) {
    reply.changes = [];
    await callWith('web_send_changes', [''], false);
  }
}

/** @param {unknown} problem */
function describeFailure(problem) {
  if (/stack|recursion/i.test(String(problem))) return 'this is nested too deeply for the browser';
  return isOutOfMemory || problem instanceof RangeError
    ? 'there is not enough memory for this' : `the interpreter failed: ${problem}`;
}

/** @param {unknown} problem */
function giveUp(problem) {
  report(1, {outcome: 'lost', answer: describeFailure(problem)});
}

/** @param {MessageEvent<Job<ArrayBuffer> | 'stop'>} event */
onmessage = ({data}) => {
  isStopped = data === 'stop';
  if (data === 'stop') return;
  reply = {outcome: 'done', answer: ''};
  work(data).then(() => report(1, reply), giveUp);
};
