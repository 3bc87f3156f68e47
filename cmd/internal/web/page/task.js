// Requests in flight: at most one for each part of the page, and all of them stoppable.

import { call } from "./api.js";

/** @import { Answers, Request } from "./api.js" */

/**
 * @template Answer
 * @typedef {object} Handlers
 * @property {() => void} [start]
 * @property {(answer: Answer) => void} answer
 * @property {(message: string) => void} fail also called when the work is stopped
 */

/** @type {{running: boolean, stop(): void, forget(): void}[]} */
const tasks = [];

/** Fires "change" whenever a task starts or ends. */
export const activity = new EventTarget();

export const stopped = "stopped";

/** @template {keyof Answers} Route */
export class Task {
  #route;
  #asked = "";
  /** @type {{controller: AbortController, fail: (message: string) => void} | undefined} */
  #current;

  /** @param {Route} route */
  constructor(route) {
    this.#route = route;
    tasks.push(this);
  }

  get running() {
    return this.#current !== undefined;
  }

  /**
   * Sends the request in place of the last one, unless it is the same.
   * @param {Request} request
   * @param {Handlers<Answers[Route]>} handlers
   */
  async want(request, handlers) {
    const asked = JSON.stringify(request);
    if (asked === this.#asked) return;
    this.#asked = asked;
    this.#current?.controller.abort();
    const controller = new AbortController();
    this.#setCurrent({ controller, fail: handlers.fail });
    handlers.start?.();
    try {
      for await (const answer of call(this.#route, request, controller.signal)) handlers.answer(answer);
    } catch (error) {
      if (!controller.signal.aborted) handlers.fail(error instanceof Error ? error.message : String(error));
    }
    if (!controller.signal.aborted) this.#setCurrent(undefined);
  }

  /** Ends the request. The same one is not sent again until `forget` is called. */
  stop() {
    const current = this.#current;
    if (!current) return;
    current.controller.abort();
    this.#setCurrent(undefined);
    current.fail(stopped);
  }

  forget() {
    this.#asked = "";
  }

  /** Ends a request whose answer nobody would see, and sends it again when it is next wanted. */
  suspend() {
    if (!this.running) return;
    this.stop();
    this.forget();
  }

  /** @param {{controller: AbortController, fail: (message: string) => void} | undefined} current */
  #setCurrent(current) {
    this.#current = current;
    activity.dispatchEvent(new Event("change"));
  }
}

export function anyRunning() {
  return tasks.some((task) => task.running);
}

export function stopAll() {
  for (const task of tasks) task.stop();
}

export function forgetAll() {
  for (const task of tasks) task.forget();
}
