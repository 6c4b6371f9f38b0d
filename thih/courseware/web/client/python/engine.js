// The queue of requests to Python. A page has one, and so one worker, however many elements it holds.

import { spawn } from "./spawn.js";

export const DEFAULT_SECONDS = 20;

/** The part of the progress bar that stands for the downloads. The rest is for starting Python. */
const DOWNLOADING = 0.9;

/** A reply of our own, in the shape of Python's. */
export function failure(status, message, ...hints) {
  const diagnostic = { severity: "error", code: status, message, hints, place: null, related: [] };
  return { status, diagnostics: [diagnostic] };
}

export class Engine {
  #assets;
  #worker = null;
  #waiting = [];
  #current = null;
  #loaded = 0;
  #watchers = [];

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

  /** `watcher(fraction)` is told how far the first start has come, up to 1, which a failure gives too. */
  watchLoading(watcher) {
    if (this.#loaded < 1) this.#watchers.push(watcher);
    watcher(this.#loaded);
  }

  #progress(fraction) {
    this.#loaded = Math.max(this.#loaded, fraction);
    for (const watcher of fraction < 1 ? this.#watchers : this.#watchers.splice(0)) watcher(this.#loaded);
  }

  #advance() {
    this.#worker ??= this.#start();
    if (this.#current || !this.#worker.isReady) return;
    this.#waiting = this.#waiting.filter((job) => !job.signal?.aborted);
    const job = this.#waiting.shift();
    if (!job) return;
    this.#current = job;
    this.#startClock(job);
    this.#worker.port.postMessage(job.text);
  }

  #startClock(job) {
    const late = failure("limit", `this was stopped, as it had not finished after ${job.seconds} s`);
    clearTimeout(job.timer);
    job.timer = setTimeout(() => this.#restart(late), job.seconds * 1000);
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
      case "progress":
        return this.#progress(DOWNLOADING * message.fraction);
      case "fetched": // A slow network is no fault of the program.
        return this.#current && this.#startClock(this.#current);
      case "lacking": // Python may remember the library as broken, so it starts again.
        return this.#restart(failure("unavailable", message.reason, "check the connection, and try again"));
      case "ready":
        this.#progress(1);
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
    this.#progress(1);
    const hints = this.#assets.protocol === "file:" ? ["the site must be served over HTTP"] : [];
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
