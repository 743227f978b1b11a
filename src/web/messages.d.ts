// What the page and its workers send each other.

/** Its parts are done in this order. */
interface Job {
  /** To put in the working folder, or with null to remove. */
  files?: [string, Blob | null][];
  /** Text to run, and what messages call it. */
  run?: string;
  name?: string;
  /** Whether to show just what the program would write to a pipe. */
  asText?: boolean;
  /** A builtin or service that gives a string, and an expression for its argument or "". */
  ask?: [string, string];
  /** Text of which to ask whether it needs more lines. */
  check?: string;
  /** Whether a later job may stop this one. */
  givesWay?: boolean;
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
  /** After a run, those for completion. A function's ends in a bracket. */
  names: string[];
}

interface Report {
  outputs: Output[];
  written: [string, Blob][];
  /** Negative if it is not known. */
  progress: number;
  /** Only in a job's last report. */
  reply?: Reply;
}
