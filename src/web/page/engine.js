// An interpreter in a worker, which is replaced if it is lost.
/* global byId */
/* exported Engine */

const workerAddress = URL.createObjectURL(
  new Blob([byId('worker', HTMLScriptElement).text], {type: 'text/javascript'}));

/** One step of arithmetic on huge numbers cannot be stopped, except by ending the worker. */
const MILLISECONDS_TO_OBEY = 2500;

/** @typedef {(job: Job, listen?: (report: Report) => void) => Promise<Reply>} Send */

class Engine {
  /** @param {(send: Send) => Promise<void>} [prepare] each new worker */
  constructor(prepare) {
    this.prepare = prepare;
    /** @type {Worker | null} */ this.worker = null;
    /** @type {Promise<unknown>} */ this.queue = Promise.resolve();
    this.waiting = 0;
    /** @type {{job: Job, lose: (why: string) => void} | null} */
    this.current = null;
  }

  /** Gives the worker to a task, after those before it. It must send nothing once the worker is lost.
   * @template T @param {(send: Send) => Promise<T>} task */
  inTurn(task) {
    /** @type {Send} */ const send = (job, listen) => this.send(job, listen);
    this.waiting++;
    const reply = this.queue.then(async () => {
      if (!this.worker && this.prepare) await this.prepare(send);
      return task(send).finally(() => this.waiting--);
    });
    this.queue = reply;
    return reply;
  }

  /** @param {Job} job @param {(report: Report) => void} [listen] */
  request(job, listen) {
    return this.inTurn(send => send(job, listen));
  }

  /** @param {Job} job @param {(report: Report) => void} [listen] @returns {Promise<Reply>} */
  async send(job, listen) {
    const files = job.files && await Promise.all(job.files.map(async ([name, file]) =>
      [name, file && await file.arrayBuffer().catch(() => null)]));
    const worker = this.worker = this.worker || new Worker(workerAddress);
    return new Promise(resolve => {
      /** @param {Reply} reply */
      const finish = reply => {
        this.current = null;
        if (reply.outcome === 'lost') this.end();
        resolve(reply);
      };
      /** @param {string} why */
      const lose = why => finish({outcome: 'lost', answer: why});
      this.current = {job, lose};
      worker.onerror = event => lose(`the interpreter could not run: ${event.message}`);
      worker.onmessage = (/** @type {MessageEvent<Report>} */ {data}) => {
        if (listen) listen(data);
        if (data.reply) finish(data.reply);
      };
      worker.postMessage({...job, files});
    });
  }

  stop() {
    const stopping = this.current;
    if (!stopping || !this.worker) return;
    this.worker.postMessage('stop');
    setTimeout(() => this.current === stopping && stopping.lose('stopped'), MILLISECONDS_TO_OBEY);
  }

  end() {
    if (!this.worker) return;
    this.worker.onmessage = null;
    this.worker.terminate();
    this.worker = null;
  }
}
