// An interpreter whose variables outlive its worker. Each job is followed by copying out those that
// it changed, before anything else can run, so a worker that is lost takes only that job with it.
/* global Engine, addOutput, needsOf, freeName */
/* exported Workspace, sessionOf, withoutSeed */

/** What a session has for one name, and the format that this needs.
 * @typedef {{text: string, format: number}} Definition */
/** `unkept` are the variables that were too large for the session.
 * @typedef {{session: string, unkept: string[], files: Map<string, Blob>}} Work */

/** The settings are held as definitions, under names that no variable can have. */
const DIGITS = '<digits>', SEED = '<seed>';
const SESSION_START = '# dyn session, format ', SESSION_END = '# end of session\n';
const MOST_SESSION_CHARACTERS = 4e8; // a little under the browsers' longest string

/** In a session, a call means the builtin, whatever else the user has given that name.
 * @param {Iterable<[string, Definition]>} definitions */
function sessionOf(definitions) {
  let format = 1, digits = '', body = '', seed = '';
  for (const [name, definition] of definitions) {
    format = Math.max(format, definition.format);
    if (name === DIGITS) digits = definition.text;
    else if (name === SEED) seed = definition.text;
    else body += definition.text;
  }
  return `${SESSION_START}${format}\n${digits}${body}${SESSION_END}${seed}`;
}

/** @param {string} session */
function withoutSeed(session) {
  return session && session.slice(0, session.lastIndexOf(SESSION_END) + SESSION_END.length);
}

/** @param {string} name or '' for the settings @param {string} session which defines only that
 * @returns {[string, Definition][]} */
function definitionsIn(name, session) {
  const [heading, digits] = session.split('\n', 2), end = session.lastIndexOf(SESSION_END);
  const format = Number(heading.slice(SESSION_START.length));
  if (name) return [[name, {text: session.slice(`${heading}\n${digits}\n`.length, end), format}]];
  return [[DIGITS, {text: `${digits}\n`, format}],
          [SEED, {text: session.slice(end + SESSION_END.length), format}]];
}

/** @param {Reply} reply */
function lastWords({outcome, answer}) {
  if (outcome === 'stopped') return 'stopped; the variables are kept';
  if (outcome !== 'lost') return '';
  const cause = answer === 'stopped' ? answer : `error: ${answer}`;
  return `${cause}; the variables are as they were before this entry`;
}

class Workspace {
  /** @param {Work} work to start from, and to keep up to date */
  constructor(work) {
    this.work = work;
    this.engine = new Engine(send => this.restore(send));
    /** @type {Map<string, Definition>} */ this.definitions = new Map();
    /** @type {string[]} */ this.names = [];
    this.stops = 0;

    /** @type {(changed: [string, Definition][]) => void} */ this.onKept = () => {};
    /** Gives the name to show.
     * @type {(name: string, file: Blob) => string} */
    this.onWritten = name => name;
    /** @type {(outputs: Output[]) => void} */ this.onLoss = () => {};
    /** @type {(fraction: number) => void} */ this.onProgress = () => {};
  }

  /** @param {Send} send */
  async restore(send) {
    const {session, files} = this.work;
    this.definitions.clear();
    for (const name of this.work.unkept.splice(0)) {
      this.onLoss([{kind: 'error', content: `${name} was too large to keep, and must be computed again.`}]);
    }
    const reply = await send({files: [...files], run: session, name: '<kept variables>'});
    if (reply.outcome === 'done' || session === '') return;
    const name = freeName('unloaded.dyn', files);
    files.set(name, new Blob([session]));
    this.work.session = '';
    this.onLoss([{kind: 'error', content: 'Your variables could not be loaded.'},
                 {kind: 'file', content: name}]);
    await send({files: [...files]});
  }

  /** Does a job and keeps what it changed. If either loses the worker, the job is undone.
   * @param {Send} send @param {Job} job @param {(report: Report) => void} [listen] */
  async commit(send, job, listen) {
    const reply = await send(job, listen);
    const kept = reply.outcome === 'lost' ? reply : await send({listChanges: true});
    if (!kept.changes) return kept;
    this.names = reply.names || this.names;
    this.keep(kept.changes);
    return reply;
  }

  /** A variable that cannot be kept is left out, since its earlier value would be a wrong one.
   * @param {[string, string][]} changes */
  keep(changes) {
    const unkept = new Set(this.work.unkept), changed = [];
    for (const [name] of changes) this.definitions.delete(name);
    let length = [...this.definitions.values()].reduce((sum, {text}) => sum + text.length, 0);
    for (const [name, session] of changes) {
      if (session && length + session.length < MOST_SESSION_CHARACTERS) {
        length += session.length;
        changed.push(...definitionsIn(name, session));
        unkept.delete(name);
      } else if (name) {
        unkept.add(name);
      }
    }
    for (const [name, definition] of changed) this.definitions.set(name, definition);
    Object.assign(this.work, {session: sessionOf(this.definitions), unkept: [...unkept]});
    this.onKept(changed);
  }

  /** @param {Job} job @param {(report: Report) => void} [listen] */
  request(job, listen) {
    return this.engine.inTurn(send => this.commit(send, job, listen));
  }

  /** Fills in an entry's outputs, and what it was given.
   * @param {Entry} entry @param {string} [session] to load first */
  async run(entry, session = '') {
    const stopsBefore = this.stops;
    const reply = await this.engine.inTurn(async send => {
      const loaded = await this.commit(send, {run: session, name: '<given>'}, ({outputs}) =>
        outputs.forEach(output => addOutput(entry, output)));
      if (loaded.outcome !== 'done') return loaded;
      const before = new Map(this.definitions), {names} = await needsOf(entry.code, before, this.work.files);
      if (this.stops > stopsBefore) return /** @type {Reply} */ ({outcome: 'stopped', answer: ''});
      const ran = await this.commit(send, {run: entry.code}, report => this.takeReport(entry, report));
      const usesSeed = names.has('seed') || !this.has(SEED, before.get(SEED));
      entry.given = [...before].filter(([name]) =>
        names.has(name) || name === DIGITS || name === SEED && usesSeed);
      return ran;
    });
    entry.isUnfinished = false;
    if (lastWords(reply)) addOutput(entry, {kind: 'ending', content: lastWords(reply)});
  }

  /** @param {Entry} entry @param {Report} report */
  takeReport(entry, {outputs, written, progress, reply}) {
    for (const output of outputs) addOutput(entry, output);
    for (const [name, bytes] of written) {
      const file = new Blob([bytes]);
      this.work.files.set(name, file);
      const shown = this.onWritten(name, file);
      if (!entry.outputs.some(({kind, content}) => kind === 'file' && content === shown)) {
        addOutput(entry, {kind: 'file', content: shown});
      }
    }
    if (!reply) this.onProgress(progress);
  }

  /** @param {string} name @param {Definition} [definition] */
  has(name, definition) {
    const own = this.definitions.get(name);
    return Boolean(own && definition && own.text === definition.text);
  }

  /** Keeping and restoring are not stopped, since they are what makes stopping safe. */
  stop() {
    const {current} = this.engine;
    this.stops++;
    if (current && !current.job.listChanges && !current.job.name) this.engine.stop();
  }
}
