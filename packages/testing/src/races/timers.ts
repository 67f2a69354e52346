import { isKnownFake } from '../host.js';
import { canFollow, currentOrigin, type Origin, runAs } from './origin.js';

type TimerFunction = (...args: unknown[]) => unknown;

interface Timer {
  readonly origin: Origin;
  readonly isReal: boolean;
  readonly delay: number;
  clear(): void;
}

const host = globalThis as unknown as Record<string, TimerFunction>;
const NAMES = ['setTimeout', 'setInterval', 'clearTimeout', 'clearInterval'];
const originals = new WeakMap<TimerFunction, TimerFunction>();

/** The timers that one order has set, and that are still to fire. */
export class Timers {
  readonly #pending = new Map<unknown, Timer>();

  get real(): Timer[] {
    return [...this.#pending.values()].filter(({ isReal }) => isReal);
  }

  set(name: string, start: TimerFunction, setter: Origin, [callback, ...rest]: unknown[]): unknown {
    const { order } = setter;
    const origin: Origin = setter.kind === 'scenario' && order.isPlaying ? { order, kind: 'play' } : setter;
    const pending = this.#pending;
    function fire(this: unknown, ...args: unknown[]): unknown {
      if (name === 'setTimeout') pending.delete(handle);
      origin.isLate = origin.kind === 'play' && !order.isPlaying;
      // A fake timer would run as part of whatever moves the clock.
      return runAs(origin, () => (callback as TimerFunction).apply(this, args));
    }
    const handle = start(fire, ...rest);
    const stop = host[name.replace('set', 'clear')]!;
    pending.set(handle, {
      origin,
      isReal: !isKnownFake(start),
      delay: Number(rest[0] ?? 0),
      clear: () => stop(handle),
    });
    return handle;
  }

  forget(handle: unknown): void {
    this.#pending.delete(handle);
  }

  /** Clears all but those that are to `stay`. */
  clear(stay: readonly Timer[] = []): void {
    for (const [handle, timer] of this.#pending) {
      if (stay.includes(timer)) continue;
      this.#pending.delete(handle);
      timer.clear();
    }
  }
}

/** Has the global timer functions, real or fake, tell each order of its timers. They treat other code as ever. */
export function watchTimers(): void {
  if (!canFollow || originals.has(host.setTimeout!)) return;
  for (const name of NAMES) {
    const original = host[name]!;
    if (originals.has(original)) continue;
    // A proxy keeps the properties by which test runners know their fakes.
    const watched = new Proxy(original, {
      apply(_, self, args: unknown[]) {
        const origin = currentOrigin();
        if (name.startsWith('clear')) origin?.order.timers.forget(args[0]);
        else if (origin && typeof args[0] === 'function') return origin.order.timers.set(name, original, origin, args);
        return original.apply(self, args);
      },
    });
    originals.set(watched, original);
    host[name] = watched;
  }
}

export function unwatchTimers(): void {
  for (const name of NAMES) host[name] = originals.get(host[name]!) ?? host[name]!;
}
