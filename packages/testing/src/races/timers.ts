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

let isWatching = false;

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
    const isReal = !isKnownFake(start);
    function fire(this: unknown, ...args: unknown[]): unknown {
      if (name === 'setTimeout') pending.delete(handle);
      const call = (): unknown => (callback as TimerFunction).apply(this, args);
      if (!isWatching) return call();
      origin.isLate = origin.kind === 'play' && !order.isPlaying;
      try {
        // A fake timer would run as part of whatever moves the clock.
        return runAs(origin, call);
      } catch (error) {
        if (!isReal) throw error;
        return order.blame('A timer threw', error);
      }
    }
    const handle = start(fire, ...rest);
    const stop = host[name.replace('set', 'clear')]!;
    pending.set(handle, { origin, isReal, delay: Number(rest[0] ?? 0), clear: () => stop(handle) });
    return handle;
  }

  forget(handle: unknown): void {
    this.#pending.delete(handle);
  }

  /** A real one runs out, since it may serve a scheduler that outlives the order, such as jsdom's for frames. */
  clearFakes(): void {
    for (const [handle, timer] of this.#pending) {
      if (timer.isReal) continue;
      this.#pending.delete(handle);
      timer.clear();
    }
  }
}

/** Has the global timer functions, real or fake, tell each order of its timers. They treat other code as ever. */
export function watchTimers(): void {
  isWatching = true;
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
  isWatching = false;
  // A fake clock that a scenario has installed keeps the functions that it replaced, to put them back.
  const { clock = {} } = host.setTimeout as { clock?: typeof host };
  for (const name of NAMES) {
    unwatch(host, name);
    unwatch(clock, `_${name}`);
  }
}

function unwatch(holder: typeof host, name: string): void {
  const original = originals.get(holder[name]!);
  if (original) holder[name] = original;
}
