// The queue of requests to Python. A page has one, and so one worker, however many elements it holds.

import { spawn } from "./spawn.js";

export const DEFAULT_SECONDS = 20;

/** A reply of our own, in the shape of Python's. */
function failure(status, message, ...hints) {
  const diagnostic = { severity: "error", code: status, message, hints, place: null, related: [] };
  return { status, diagnostics: [diagnostic] };
}

export class Engine {
  #assets;
  #worker = null;
  #waiting = [];
  #current = null;

  constructor(assets) {
    this.#assets = assets;
  }

  /**
   * Call a method of the Python `Service`. The promise always gives a reply, or null once `signal` aborts.
   * A request that Python has begun is left to finish then, unless it `mayRunAway`: a restart takes longer.
   */
  request(method, parameters, { signal, seconds = DEFAULT_SECONDS, mayRunAway = false, onOutput } = {}) {
    return new Promise((resolve) => {
      const job = { text: JSON.stringify([method, parameters]), seconds, signal, onOutput, resolve };
      signal?.addEventListener("abort", () => {
        resolve(null);
        if (mayRunAway && job === this.#current) this.#restart(null);
      });
      this.#waiting.push(job);
      this.#advance();
    });
  }

  #advance() {
    this.#worker ??= this.#start();
    if (this.#current || !this.#worker.isReady) return;
    this.#waiting = this.#waiting.filter((job) => !job.signal?.aborted);
    const job = this.#waiting.shift();
    if (!job) return;
    const late = failure("limit", `this was stopped, as it had not finished after ${job.seconds} s`);
    job.timer = setTimeout(() => this.#restart(late), job.seconds * 1000);
    this.#current = job;
    this.#worker.port.postMessage(job.text);
  }

  #start() {
    const { port1: port, port2: workersPort } = new MessageChannel();
    const worker = { port, isReady: false };
    const receive = (message) => worker === this.#worker && this.#receive(message);
    port.onmessage = ({ data }) => receive(data);
    worker.end = spawn(this.#assets, workersPort, (reason) => receive({ kind: "crash", reason }));
    return worker;
  }

  #receive(message) {
    switch (message.kind) {
      case "ready":
        this.#worker.isReady = true;
        return this.#advance();
      case "output":
        return this.#current.onOutput(message.stream, message.text);
      case "reply":
        return message.isSpent
          ? this.#restart(JSON.parse(message.reply))
          : this.#finish(JSON.parse(message.reply));
      case "crash":
        return this.#worker.isReady ? this.#crashed(message.reason) : this.#cannotStart(message.reason);
    }
  }

  #finish(reply) {
    clearTimeout(this.#current?.timer);
    this.#current?.resolve(reply);
    this.#current = null;
    this.#advance();
  }

  #restart(reply) {
    this.#discardWorker();
    this.#finish(reply);
  }

  #crashed(reason) {
    this.#restart(
      /call stack|recursion|memory/i.test(reason)
        ? failure("limit", "this needs more stack or memory than the browser gives")
        : failure("internal", "this is a fault in thih, not in your program", `please report it: ${reason}`),
    );
  }

  /** Those who wait are told. The next request tries again. */
  #cannotStart(reason) {
    this.#discardWorker();
    const hints = location.protocol === "file:" ? ["the site must be served over HTTP"] : [];
    const reply = failure("unavailable", `thih could not be loaded: ${reason}`, ...hints);
    for (const job of this.#waiting.splice(0)) job.resolve(reply);
  }

  #discardWorker() {
    this.#worker.port.close();
    this.#worker.end();
    this.#worker = null;
  }
}

/** Makes requests of which only the newest matters: each gives null if another has followed it. */
export class Latest {
  #engine;
  #controller = null;

  constructor(engine) {
    this.#engine = engine;
  }

  request(method, parameters, options = {}) {
    this.cancel();
    this.#controller = new AbortController();
    return this.#engine.request(method, parameters, { ...options, signal: this.#controller.signal });
  }

  cancel() {
    this.#controller?.abort();
  }
}
