import { builtIn } from '../host.js';
import type { Timers } from './timers.js';

/** The part of an order that set some code off, however many promises and timers lie between. */
export interface Origin {
  readonly order: Owner;
  /** The scenario's own lines, or something that was begun in a play: a step, or a timer. */
  readonly kind: 'scenario' | 'play';
  /** Whether a timer of its own has fired since the play ended. */
  isLate?: boolean;
}

/** What is needed of an order by those who come upon its code. */
export interface Owner {
  readonly timers: Timers;
  readonly isPlaying: boolean;
  readonly isClosed: boolean;
  blame(source: string, cause: unknown): void;
}

interface Storage {
  run<T>(origin: Origin, fn: () => T): T;
  getStore(): Origin | undefined;
  disable(): void;
}

const hooks = builtIn<{ AsyncLocalStorage: new () => Storage }>('node:async_hooks');
const storage = hooks && new hooks.AsyncLocalStorage();
let latest: Origin | undefined;

/** Whether the host can follow code through promises. If not, all code is taken for that of the latest scenario. */
export const canFollow = !!storage;

export function runAs<T>(origin: Origin, fn: () => T): T {
  if (storage) return storage.run(origin, fn);
  if (origin.kind === 'scenario') latest = origin;
  return fn();
}

/** The origin of the code that is running, if that belongs to an order that is still open. */
export function currentOrigin(): Origin | undefined {
  const origin = storage ? storage.getStore() : latest;
  return origin?.order.isClosed ? undefined : origin;
}

/** Following slows every promise down. */
export function stopFollowing(): void {
  storage?.disable();
  latest = undefined;
}
