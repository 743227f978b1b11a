// What the page and its workers send each other.

/** Its parts are done in this order. A worker gets files as bytes, since on WebKit one that has come
 * from file:// cannot read a Blob. */
interface Job<File = Blob> {
  /** To put in the working folder, or with null to remove. */
  files?: [string, File | null][];
  /** Text to run, and what messages call it. */
  run?: string;
  name?: string;
  /** Whether to show just what the program would write to a pipe. */
  asText?: boolean;
  /** A builtin or service that gives a string, and an expression for its argument. */
  ask?: [string, string];
  /** Text of which to ask whether it needs more lines. */
  check?: string;
  /** Whether to give the names whose meanings have changed since this was last asked. */
  listChanges?: boolean;
}

/** Its kind is a display_name, "text", or the kind of a message. */
interface Output {
  kind: string;
  content: string;
}

interface Reply {
  /** With "lost", the worker has ended, and its successor starts from the last state kept. */
  outcome: 'done' | 'failed' | 'stopped' | 'unfinished' | 'lost';
  /** The string asked for, or why the worker was lost. */
  answer: string;
  /** After a run, the lines of interpreter_list_names. */
  names?: string[];
  /** Each name, with a session that defines only it, or with "" if it is too large for one. */
  changes?: [string, string][];
}

interface Report {
  outputs: Output[];
  written: [string, Uint8Array][];
  /** Negative if it is not known. */
  progress: number;
  /** Only in a job's last report. */
  reply?: Reply;
}
