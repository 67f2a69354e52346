import { Setback } from './problem.js';
import { type Slot, stampAfter, stampIn, WRITTEN } from './slot.js';

/** How long a write is given to reach the other tabs' copies of `localStorage`, in milliseconds. */
const SPREAD_TIME = 2000;
const POLL_INTERVAL = 10;
/** How long to wait for a tab that keeps the lock, in milliseconds. */
const PATIENCE = 30_000;

/**
 * Lets one tab at a time read, merge and write a key, by a Web Lock.
 *
 * That is not enough for `localStorage`, of which Chromium keeps a copy in each process: the lock can arrive before the
 * last holder's write does. So a writer ends its turn with a rising stamp in a side key, and holds a second lock
 * whose name has that stamp. The next one learns the stamp from the locks, and waits until its own copy shows it.
 */
export class Turns {
  readonly #locks: LockManager;
  readonly #slot: Slot;
  readonly #name: string;
  readonly #stampPrefix: string;
  /** The last stamp that this page wrote or waited for. The key may have been removed since. */
  #reached = 0;
  #lastLook = 0;
  /** How many of the slot's changes have a stamp. One that took no turn gets it in the next. */
  #stamped = 0;
  #releaseStamp: (() => void) | undefined;

  constructor(locks: LockManager, slot: Slot) {
    this.#locks = locks;
    this.#slot = slot;
    this.#name = `planflow:turn:${slot.key}`;
    this.#stampPrefix = `planflow:written:${encodeURIComponent(slot.key)}:`;
  }

  /** Runs `work`, which must not reject, in a turn of its own. It rejects with a `Setback` if the turn does not come. */
  async take<Result>(work: () => Promise<Result>): Promise<Result> {
    const patience = new AbortController();
    const { signal } = patience;
    const timer = setTimeout(() => patience.abort(), PATIENCE);
    let result: Promise<Result> | undefined;
    try {
      await this.#locks.request(this.#name, { signal }, async () => {
        if (this.#slot.synchronous) await this.#catchUp();
        await (result = work());
        if (this.#slot.synchronous && this.#slot.changes !== this.#stamped) await this.#stamp();
      });
    } catch {
      if (!result && signal.aborted) throw new Setback('write', `another tab kept its lock for ${PATIENCE / 1000} s`);
      // A page can be denied locks, as in a sandboxed frame. It then saves as it does where there are none.
    } finally {
      clearTimeout(timer);
    }
    return result ?? work();
  }

  /** The stamp of the last write in a turn, or 0. */
  get written(): number {
    return this.#slot.synchronous ? stampIn(this.#read()) : 0;
  }

  /** Whether another has written in a turn since this was last asked. */
  othersWrote(): boolean {
    const [last, stamp] = [this.#lastLook, this.written];
    this.#lastLook = stamp;
    return stamp > last;
  }

  async #catchUp(): Promise<void> {
    const { held = [] } = await this.#locks.query();
    const stamps = held.map(({ name = '' }) =>
      name.startsWith(this.#stampPrefix) ? stampIn(name.slice(this.#stampPrefix.length)) : 0,
    );
    const latest = Math.max(0, ...stamps);
    if (latest <= this.#reached) return;
    const deadline = performance.now() + SPREAD_TIME;
    while (stampIn(this.#read()) < latest && performance.now() < deadline) await nextChance();
    this.#reached = latest;
  }

  async #stamp(): Promise<void> {
    this.#stamped = this.#slot.changes;
    const last = this.#read();
    if (last !== null && !stampIn(last)) return; // The key holds something else, which is not ours to replace.
    const stamp = stampAfter(this.#reached, stampIn(last));
    this.#slot.storage.setItem(this.#slot.key + WRITTEN, String(stamp));
    this.#reached = this.#lastLook = stamp;

    const releaseOlder = this.#releaseStamp;
    const expiry = new Promise<void>((release) => setTimeout((this.#releaseStamp = release), SPREAD_TIME));
    await new Promise<void>((onHeld, onDenied) => {
      this.#locks.request(this.#stampPrefix + stamp, { mode: 'shared' }, () => (onHeld(), expiry)).catch(onDenied);
    });
    releaseOlder?.();
  }

  // A storage that fails here fails for the data too, and is reported then.
  #read(): unknown {
    try {
      return this.#slot.storage.getItem(this.#slot.key + WRITTEN) ?? null;
    } catch {
      return null;
    }
  }
}

/** Resolves when a storage may have changed. A hidden tab's timers are slowed, but its events are not. */
function nextChance(): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      removeEventListener('storage', end);
      resolve();
    };
    const timer = setTimeout(end, POLL_INTERVAL);
    addEventListener('storage', end);
  });
}
