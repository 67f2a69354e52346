import { builtIn } from '../host.js';
import type { Chance } from './chance.js';
import type { Timers } from './timers.js';

/** The part of an order that set some code off, however many promises and timers lie between. */
export interface Origin {
  readonly order: Owner;
  /** The scenario's own lines, or something that was begun in a play: a step, or a timer. */
  readonly kind: 'scenario' | 'play';
  /** Whether a timer or I/O of its own has called back since the play ended. */
  isLate?: boolean;
}

/** What is needed of an order by those who come upon its code. */
export interface Owner {
  readonly timers: Timers;
  readonly chance: Chance;
  readonly isPlaying: boolean;
  readonly isClosed: boolean;
  blame(source: string, cause: unknown): void;
}

interface Storage {
  run<T>(origin: Origin, fn: () => T): T;
  getStore(): Origin | undefined;
  disable(): void;
}

interface AsyncHooks {
  AsyncLocalStorage: new () => Storage;
  executionAsyncResource(): object;
  createHook(callbacks: { init(id: number, type: string, trigger: number, resource: object): void; before(): void }): {
    enable(): void;
    disable(): void;
  };
}

const hooks = builtIn<AsyncHooks>('node:async_hooks');
const storage = hooks && new hooks.AsyncLocalStorage();
let latest: Origin | undefined;

/** These run as part of what sets them off, which may be the scenario's own lines. */
const MICROTASKS = new Set(['PROMISE', 'Microtask', 'TickObject']);
/** The requests, jobs and timers of Node that were begun during a play. */
const begun = new WeakMap<object, Origin>();
const lateness = hooks?.createHook({
  init(_id, type, _trigger, resource) {
    const origin = MICROTASKS.has(type) ? undefined : currentOrigin();
    if (origin?.kind === 'play' && origin.order.isPlaying) begun.set(resource, origin);
  },
  before() {
    const origin = begun.get(hooks.executionAsyncResource());
    if (origin) origin.isLate = !origin.order.isPlaying;
  },
});

/** Whether the host can follow code through promises. If not, all code is taken for that of the latest scenario. */
export const canFollow = !!storage;

export function runAs<T>(origin: Origin, fn: () => T): T {
  if (storage) return storage.run(origin, fn);
  if (origin.kind === 'scenario') latest = origin;
  return fn();
}

/** The origin of the code that is running. Its order may have closed. */
export function currentOrigin(): Origin | undefined {
  if (storage) return storage.getStore();
  return latest?.order.isClosed ? undefined : latest;
}

export function startFollowing(): void {
  lateness?.enable();
}

/** Following slows every promise down. */
export function stopFollowing(): void {
  lateness?.disable();
  storage?.disable();
  latest = undefined;
}
