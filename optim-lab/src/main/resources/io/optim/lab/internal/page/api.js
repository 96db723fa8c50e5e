/** Requests to the server, which does all the mathematics. */

import { form } from "./state.js";
import { say } from "./words.js";

/** A run that is older than this, in ms, is stopped for a newer one and not waited for. */
const PATIENCE = 150;

/** A mistake in the input, or a failure of the server. */
export class Fault extends Error {
  /** @param {{error: string, field?: string, text?: string, position?: number}} details */
  constructor(details) {
    super(details.error);
    this.details = details;
  }
}

/**
 * @param {string} name
 * @param {object} more what is sent beside the form
 */
export async function post(name, more = {}) {
  const response = await fetch(`/api/${name}`, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ ...form(), ...more }),
  }).catch(() => {
    throw new Fault({
      error: say("The server does not answer. Start it again with ./optim serve."),
    });
  });
  if (!response.ok) {
    throw new Fault(await response.json());
  }
  return response;
}

/**
 * @param {string} name
 * @param {object} more
 */
export async function ask(name, more = {}) {
  return (await post(name, more)).json();
}

/** Work of one kind: one at a time, and after it only the latest that was asked for. */
export class Channel {
  /** @type {((job: string) => Promise<() => void>) | undefined} */
  #next;
  #job = "";
  #superseded = false;
  #begun = 0;
  #onFault;

  /** @param {(fault: Fault) => void} onFault */
  constructor(onFault = () => {}) {
    this.#onFault = onFault;
  }

  /** The name of the work in hand, if there is any. */
  get job() {
    return this.#job;
  }

  /** @param {(job: string) => Promise<() => void>} work asks the server, and returns how to show the answer */
  request(work) {
    this.#next = work;
    if (!this.#job) {
      void this.#drain();
      return;
    }
    const job = this.#job;
    setTimeout(
      () => {
        if (this.#job === job && !this.#superseded) {
          this.#superseded = true;
          this.stop();
        }
      },
      this.#begun + PATIENCE - performance.now(),
    );
  }

  stop() {
    post("stop", { job: this.#job }).catch(() => {});
  }

  async #drain() {
    while (this.#next) {
      const work = this.#next;
      this.#next = undefined;
      this.#job = crypto.randomUUID();
      this.#superseded = false;
      this.#begun = performance.now();
      try {
        const showAnswer = await work(this.#job);
        if (!this.#superseded) {
          showAnswer();
        }
      } catch (thrown) {
        if (!(thrown instanceof Fault)) {
          reportError(thrown);
        } else if (!this.#next) {
          this.#onFault(thrown);
        }
      }
    }
    this.#job = "";
  }
}
