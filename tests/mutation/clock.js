const { setImmediate } = globalThis;

/** Resolves when all microtasks have run. */
export const microtasks = () => new Promise(setImmediate);

const asInNode = (delay) => (delay >= 1 && delay < 2 ** 31 ? Number(delay) : 1);

/**
 * Stands in for the real timers. Its time moves only when nothing else can, so no test sleeps, the load of the machine
 * has no say, and a promise that will never settle is known at once.
 */
export class Clock {
  now = Date.now();
  #timers = new Map();
  #lastId = 0;

  setImmediate = (callback, ...args) => this.#add(() => callback(...args), 0);
  setTimeout = (callback, delay, ...args) => this.#add(() => callback(...args), asInNode(delay));
  setInterval = (callback, delay, ...args) => this.#add(() => callback(...args), asInNode(delay), true);
  clear = (id) => void this.#timers.delete(id);

  /** Fires timers until the result of `act` has settled, and fails if that takes more than `limit` milliseconds. */
  async finish(act, limit) {
    const end = this.now + limit;
    let settled = false;
    const result = (async () => act())().finally(() => (settled = true));
    result.catch(() => {});
    for (await microtasks(); !settled; await microtasks()) {
      if (!this.#fireNext(end)) throw new Error('The test waits for what never comes.');
    }
    await result;
  }

  /** Fires what is due at once. Its errors are dropped, since under Jest no test need be there to see them. */
  async drain() {
    const end = this.now + 1;
    for (let more = true; more;) {
      try {
        more = this.#fireNext(end);
      } catch {
        continue;
      }
      if (more) await microtasks();
    }
  }

  #add(callback, delay, repeats) {
    this.#timers.set(++this.#lastId, { callback, delay, repeats, at: this.now + delay });
    return this.#lastId;
  }

  #fireNext(end) {
    let [id, next] = [];
    for (const [key, timer] of this.#timers) if (timer.at <= end && !(next?.at <= timer.at)) [id, next] = [key, timer];
    if (!next) return false;
    this.now = next.at;
    if (next.repeats) next.at += next.delay;
    else this.#timers.delete(id);
    next.callback();
    return true;
  }
}
