// The engine. Every change takes the same three steps:
//
//   1. `submit` runs it now, or queues it behind the change that is under way.
//   2. It writes to cells between `begin` and `commit`, or `rollBack` if it throws.
//   3. `publish` tells the listeners of each changed cell, and then delivers the events.
//
// There is one engine for all stores, because order has to hold between presenters too.
import type { Cell } from './cell.js';
import { contain } from './errors.js';

const IDLE = 0;
/** Inside `batch`: changes apply at once, and are published when it ends. */
const BATCHING = 1;
/** Inside a translator: writes apply, dispatches wait. */
const WRITING = 2;
/** Inside a subscriber: writes and dispatches both wait. */
const WAITING = 3;

/** A function with its argument. The two stay apart so that the common path makes no closure. */
export type Job = [run: (argument: never) => void, argument?: unknown];

let phase: number = IDLE;
const queue: Job[] = [];
const events: Job[] = [];
let queuedBefore = 0;
const undoLog: (() => void)[] = [];

// The changed cells, in order, linked through the cells themselves: an action allocates nothing here.
let firstChanged: Cell<unknown> | undefined;
let lastChanged: Cell<unknown> | undefined;

/** The number of the open transaction, or 0. */
export let transaction = 0;

/** Moves whenever any value may have changed. What was checked at the present time needs no second check. */
export let clock = 0;

export function tick(): void {
  clock++;
}

export function isWriting(): boolean {
  return phase === WRITING;
}

/** Whether a translator or a subscriber is running, so that a dispatch would have to wait. */
export function isBusy(): boolean {
  return phase >= WRITING;
}

/** Runs `job` and publishes what it changed. If another change is under way, `job` waits its turn. */
export function submit<A>(job: (argument: A) => void, argument: A): void {
  const outer = phase;
  if (outer >= WRITING) return void queue.push([job, argument]);
  // Not through `hold`: with a call site of its own, V8 can inline the whole path of an action.
  phase = WAITING;
  try {
    job(argument);
  } finally {
    leave(outer);
  }
}

/** Runs `job` now, as a subscriber: whatever it dispatches or writes waits until it has returned. */
export function hold<R>(job: () => R, inner: number = WAITING): R {
  const outer = phase;
  phase = inner;
  try {
    return job();
  } finally {
    leave(outer);
  }
}

/** Makes `writes` part of the open transaction, or else a transaction of their own. */
export function write(writes: () => void): void {
  if (phase === WRITING) writes();
  else submit(transact, writes);
}

/** Runs `fn`. Actions inside it apply at once, and subscribers hear once, when it ends. */
export function batch<R>(fn: () => R): R {
  if (phase < WRITING) return hold(fn, BATCHING);
  // Inside a translator or subscriber the actions have to wait, so they wait together.
  const start = queue.length;
  try {
    return fn();
  } finally {
    if (queue.length > start) queue.push([runAll, queue.splice(start)]);
  }
}

/** Runs jobs whose callers are gone, so that their errors can only be reported. */
export function runAll(jobs: Job[]): void {
  for (const [run, argument] of jobs) contain(() => run(argument as never));
}

/** Opens a transaction. Only a submitted job calls this, and it then calls `commit` or `rollBack`. */
export function begin(): void {
  queuedBefore = queue.length;
  transaction = ++clock;
  phase = WRITING;
}

export function commit(): void {
  transaction = 0;
  phase = WAITING;
  if (undoLog.length) undoLog.length = 0;
}

// The cells stay on the changed list. Listeners skip a value that they already have, so nobody hears of this.
export function rollBack(): void {
  for (let cell = firstChanged; cell; cell = cell.nextChanged) {
    if (cell.writtenIn === transaction) cell.current = cell.before;
  }
  while (undoLog.length) undoLog.pop()!();
  queue.length = queuedBefore;
  tick();
  commit();
}

/** Registers how to undo something other than a cell's value. */
export function onRollback(undo: () => void): void {
  undoLog.push(undo);
}

/** Calls `deliver` once the values of the open transaction have reached their subscribers. */
export function afterValues(deliver: () => void): void {
  events.push([deliver]);
  onRollback(() => events.pop());
}

/** Puts `cell` on the list of those to publish. */
export function markChanged(cell: Cell<unknown>): void {
  if (cell.changed) return;
  cell.changed = true;
  if (lastChanged) lastChanged.nextChanged = cell;
  else firstChanged = cell;
  lastChanged = cell;
}

/** Announces a change that comes from outside any store, and that no rollback could take back. */
export function announce(cell: Cell<unknown>, apply: () => void): void {
  const job = (): void => {
    apply();
    tick();
    markChanged(cell);
  };
  if (phase === WRITING) job();
  else submit(job, undefined);
}

/** Goes back to the phase `outer`. The outermost change is published first, and then all that waits behind it. */
function leave(outer: number): void {
  phase = WAITING;
  try {
    if (outer !== IDLE) return;
    publish();
    if (queue.length) drain();
  } finally {
    phase = outer;
  }
}

function transact(writes: () => void): void {
  begin();
  try {
    writes();
  } catch (error) {
    rollBack();
    throw error;
  }
  commit();
}

function publish(): void {
  // Publishing a cell adds the derived cells that depend on it to the end of this same list.
  for (let cell; (cell = firstChanged);) {
    const value = cell.read();
    if (!(firstChanged = cell.nextChanged)) lastChanged = undefined;
    cell.before = cell.nextChanged = undefined;
    cell.changed = false;
    cell.publish(value);
  }
  if (events.length) runAll(events.splice(0));
}

function drain(): void {
  // What is queued already is one step of the chain, however much it is. Only what follows from it counts.
  const limit = queue.length - 1 + 100_000;
  try {
    for (const job of queue) {
      if (queue.length > limit) throw loopError();
      runAll([job]);
      publish();
    }
  } finally {
    queue.length = 0;
  }
}

function loopError(): Error {
  const names = ([, argument]: Job): string | string[] =>
    Array.isArray(argument) ? argument.flatMap(names) : ((argument as { type?: string })?.type ?? 'a direct write');
  const loop = [...new Set(queue.slice(-1000).flatMap(names))].join(', ');
  return new Error(`A loop of 100,000 actions: ${loop}. Dispatch them under a condition.`);
}
