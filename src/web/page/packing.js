// Making a link to entries. Each is run again as the receiver will run it, given whatever it needs
// that the entries before it do not supply. One that then shows anything else is left out.
/* global byId, state, Workspace, sessionOf, needsOf, MOST_CARRIED, blankWork, partsOf, contentsOf,
   offer, offerLink */
/* exported linkToEntries */

const RESULTS = ['value', 'text', 'passage', 'svg', 'html'];
const MOST_NAMED = 5;

/** @param {Entry} entry @param {string} kind */
function hasOutput({outputs}, kind) {
  return outputs.some(output => output.kind === kind);
}

/** Messages are not compared, since they hold places and times.
 * @param {Entry} first @param {Entry} second */
function showTheSame(first, second) {
  const [a, b] = [first, second].map(({outputs}) =>
    outputs.filter(({kind}) => RESULTS.includes(kind)).map(({content}) => content).join(''));
  const areAlike = hasOutput(first, 'cut') ? a.startsWith(b) || b.startsWith(a) : a === b;
  return areAlike &&
    ['error', 'ending', 'cut'].every(kind => hasOutput(first, kind) === hasOutput(second, kind));
}

class Packer {
  constructor() {
    /** @type {Parcel} */ this.parcel = {steps: [], files: new Map()};
    /** @type {Entry[]} */ this.leftOut = [];
    /** @type {Set<string>} */ this.largeFiles = new Set();
    this.trial = new Workspace(blankWork(new Map()));
    this.isCancelled = false;
  }

  cancel() {
    this.isCancelled = true;
    this.trial.stop();
    this.trial.engine.end();
  }

  /** The entry that some code would make at the prompt, which is left as it is.
   * @param {string} code */
  async rehearse(code) {
    /** @type {Entry} */ const entry = {code, outputs: []};
    const {trial} = this;
    this.trial = new Workspace({session: state.session, unkept: [], files: new Map(state.files)});
    await this.trial.run(entry);
    this.trial.engine.end();
    this.trial = trial;
    return entry;
  }

  /** Those that it names, unless it writes them or the trial has them.
   * @param {Entry} entry */
  async filesFor({code, given, outputs}) {
    const {files} = await needsOf(code, new Map(given), state.files);
    return [...state.files].filter(([name]) => files.has(name) && !this.trial.work.files.has(name) &&
      !outputs.some(({kind, content}) => kind === 'file' && content === name));
  }

  /** @param {Entry} entry */
  async add(entry) {
    const {trial} = this, before = {...trial.work, files: new Map(trial.work.files)};
    const named = await this.filesFor(entry), files = named.filter(([, {size}]) => size <= MOST_CARRIED);
    for (const [name, file] of files) trial.work.files.set(name, file);
    await trial.request({files});
    const lacking = (entry.given || []).filter(([name, definition]) => !trial.has(name, definition));
    const given = lacking.length > 0 ? sessionOf(lacking) : '';
    /** @type {Entry} */ const again = {code: entry.code, outputs: []};
    if (this.isCancelled) return;
    await trial.run(again, given);
    if (showTheSame(entry, again)) {
      this.parcel.steps.push({given, code: entry.code});
      for (const [name, file] of files) this.parcel.files.set(name, file);
    } else {
      this.leftOut.push(entry);
      for (const [name, {size}] of named) if (size > MOST_CARRIED) this.largeFiles.add(name);
      trial.engine.end();
      this.trial = new Workspace(before);
    }
  }

  /** What cannot travel, for the sender. */
  notes() {
    const named = this.leftOut.slice(0, MOST_NAMED).map(({code}) => code.replace(/\n[^]*/, ' ...'));
    const more = this.leftOut.length > MOST_NAMED ? [`and ${this.leftOut.length - MOST_NAMED} more`] : [];
    const heading = 'Left out, since a link cannot carry what would make them give the same results:';
    return [...named.length > 0 ? [[heading, ...named, ...more].join('\n    ')] : [],
            ...[...this.largeFiles].map(name => `${name} is too large for a link.`)];
  }
}

/** It carries the text in the box, or else the entries that succeeded. */
async function linkToEntries() {
  const typed = byId('input', HTMLTextAreaElement).value.trim();
  const sound = state.entries.filter(entry =>
    !entry.isUnfinished && !hasOutput(entry, 'error') && !hasOutput(entry, 'ending'));
  const unsound = typed ? 0 : state.entries.length - sound.length;
  const text = typed || sound.map(({code}) => code).join('\n');
  if (!text) return offer('Type something first. The link will carry it.', '', []);
  /** @type {Choice} */
  const textAlone = ['Link to the text alone', () => offerLink('A link to the text alone', [['script', text]],
    ['It carries none of your variables, files or random numbers, so it need not give your results.'])];

  const packer = new Packer();
  offer('Trying the link out, by running it again...', '', [textAlone], [], () => packer.cancel());
  for (const entry of typed ? [await packer.rehearse(typed)] : sound) {
    if (!packer.isCancelled) await packer.add(entry);
  }
  const {parcel} = packer, parts = await partsOf(parcel), notes = packer.notes();
  packer.trial.engine.end();
  if (packer.isCancelled) return;
  if (parcel.steps.length === 0) return offer('No link would give the same results', '', [textAlone], notes);
  const what = typed ? 'the text in the box' : `${parcel.steps.length} of your entries`;
  const failures = unsound > 0 ? `, without the ${unsound} that failed or did not finish` : '';
  offerLink(`A link to ${what}${failures}`, parts, notes, contentsOf(parcel),
            notes.length > 0 ? [textAlone] : []);
}
