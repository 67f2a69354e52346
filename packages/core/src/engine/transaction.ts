// The engine. Every change takes the same three steps:
//
//   1. `submit` runs it now, or queues it behind the change that is under way.
//   2. It writes to cells between `begin` and `commit`, or `rollBack` if it throws.
//   3. `publish` tells the listeners of each changed cell, and then delivers the events.
//
// There is one engine for all stores, because order has to hold between presenters too. So nothing may leave it stuck,
// not even a stack overflow, which any call can throw. The phase is put back without a call, and what was cut short is
// finished by the next change or in a microtask.
//
// V8 inlines up to 920 bytes of bytecode into one function. All from `dispatch` to `commit` just fits, as does all of
// `finish`. So each function on that path leaves its rare cases to another, and not to a #private method, whose call is
// twice as long. Run the counter benchmark after a change to one of them.
import { Backlog, flatten, type Job } from './backlog.js';
import type { Cell } from './cell.js';
import { report } from './errors.js';
import { BATCHING, IDLE, WAITING, WRITING } from './phases.js';
import { afterValues, firstChanged, markChanged, publish } from './publication.js';

/** How often the lasting jobs of a loop are published, before they count as the loop itself. */
const LAST_ROUNDS = 10;

/** The guesses that lie on top of the stores, as the engine sees them. */
export interface Overlay {
  /** Set while a guess is being applied. */
  readonly applying?: 'first' | 'again' | undefined;
  /** Called before a place is read or written. An exclusive use conflicts with any other; two shared ones do not. */
  touch(owner: object, key: unknown, exclusive: boolean): void;
  /** Called after each commit. */
  restack(): void;
}

/** Made beforehand: it is needed when the stack has next to no room. */
const resolved = /* @__PURE__ */ Promise.resolve();

export let phase: number = IDLE;
/** What the present job has set off. */
const queue: Job[] = [];
let queuedBefore = 0;
/** What earlier jobs have set off. */
let backlog: Backlog | undefined;
const undoLog: (() => void)[] = [];

/** The number of the open transaction, or 0. */
export let transaction = 0;

/** Moves whenever any value may have changed. What was checked at the present time needs no second check. */
export let clock = 0;

/** Set only while a guess is pending. */
export let overlay: Overlay | undefined;

export function setOverlay(guesses: Overlay | undefined): void {
  overlay = guesses;
}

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

/** Runs `run` and publishes what it changed. If another change is under way, it waits its turn. */
export function submit<A>(run: (argument: A) => void, argument: A): void {
  if (phase >= WRITING) queue.push({ run, argument });
  else during(WAITING, run, argument);
}

/** `submit` for a caller who has seen that the engine is idle. */
export function submitFirst<A>(run: (argument: A) => void, argument: A): void {
  phase = WAITING;
  try {
    run(argument);
  } finally {
    phase = IDLE;
    finish.call(undefined); // Through `call`, V8 keeps the two halves of the path apart.
  }
}

/** Submits a job that says more of itself than its argument does. */
export function submitJob(job: Job): void {
  if (phase >= WRITING) queue.push(job);
  else submit(job.run, job.argument as never);
}

/** Runs `job` now, as a subscriber: whatever it dispatches or writes waits until it has returned. */
export function hold<R>(job: () => R): R {
  return during(WAITING, job, undefined);
}

/** Calls `run` in the phase `inner`. If no other change is under way, it then publishes. */
function during<A, R>(inner: number, run: (argument: A) => R, argument: A): R {
  const outer = phase;
  phase = inner;
  try {
    return run(argument);
  } finally {
    phase = outer;
    if (outer === IDLE) finish();
  }
}

/** Makes `writes` to `target` part of the open transaction, or else a transaction of their own. */
export function write(target: object, writes: () => void): void {
  if (phase === WRITING) writes();
  else submitJob({ run: transact, argument: writes, target });
}

/** Runs `fn`. Actions inside it apply at once, and subscribers hear once, when it ends. */
export function batch<R>(fn: () => R): R {
  if (phase < WRITING) return during(BATCHING, fn, undefined);
  // Inside a translator or subscriber the actions have to wait, so they wait together.
  const start = queue.length;
  try {
    return fn();
  } finally {
    if (queue.length > start) queue.push({ run: runAll, argument: queue.splice(start) });
  }
}

/** Runs jobs whose callers are gone, so that their errors can only be reported. */
export function runAll(jobs: readonly Job[]): void {
  for (const { run, argument } of jobs) {
    try {
      run(argument as never);
    } catch (error) {
      report(error);
    }
  }
}

/** Opens a transaction. Only a submitted job calls this, and it then calls `commit` or `rollBack`. */
export function begin(): void {
  if (transaction !== 0) rollBack();
  queuedBefore = queue.length;
  transaction = ++clock;
  phase = WRITING;
}

export function commit(): void {
  transaction = 0;
  phase = WAITING;
  if (undoLog.length > 0 || overlay !== undefined) afterCommit();
}

function afterCommit(): void {
  undoLog.length = 0;
  overlay?.restack();
}

// The cells stay on the changed list. Listeners skip a value that they already have, so nobody hears of this.
export function rollBack(): void {
  for (let cell = firstChanged; cell; cell = cell.nextChanged) {
    if (cell.writtenIn === transaction) cell.set(cell.before);
  }
  for (; undoLog.length; undoLog.pop()) undoLog.at(-1)!();
  dropDispatches();
  tick();
  commit();
}

/** Drops what the open transaction has dispatched. */
export function dropDispatches(): void {
  if (queue.length > queuedBefore) for (const job of lasting(queue.splice(queuedBefore))) queue.push(job);
}

/** Runs `writes` as a transaction. Only a submitted job calls this. */
export function transact(writes: () => void): void {
  begin();
  try {
    writes();
  } catch (error) {
    rollBack();
    throw error;
  }
  commit();
}

/** Registers how to undo something other than a cell's value. Call it first: `undo` must not mind running in vain. */
export function onRollback(undo: () => void): void {
  undoLog.push(undo);
}

/** Calls `deliver` once the values of the open transaction have reached their subscribers, unless it is rolled back. */
export function sendEvent(deliver: () => void): void {
  if (overlay?.applying !== 'again') onRollback(afterValues(deliver));
}

/** Announces a change that comes from outside any store, and that no rollback could take back. */
export function announce(cell: Cell<unknown>, apply: () => void): void {
  const run = (): void => {
    markChanged(cell);
    cell.moved = true;
    tick();
    apply();
  };
  if (phase === WRITING) run();
  else submitJob({ run, argument: undefined, target: cell, lasting: true });
}

/** Publishes the outermost change, and then all that waits behind it. */
function finish(): void {
  phase = WAITING;
  try {
    if (transaction !== 0) rollBack();
    publish();
    if (queue.length > 0 || backlog !== undefined) drain();
  } catch (error) {
    phase = IDLE;
    void resolved.then(finish);
    throw error;
  }
  phase = IDLE;
}

function drain(): void {
  while (backlog || queue.length) {
    const jobs = (backlog ??= new Backlog(queue.splice(0)));
    for (let job; (job = jobs.take());) {
      runAll([job]);
      if (transaction !== 0) rollBack();
      publish();
      if (queue.length) jobs.add(queue.splice(0), job);
      if (jobs.isLoop) throw endLoop(jobs);
    }
    backlog = undefined;
  }
}

function endLoop(jobs: Backlog): Error {
  backlog = undefined;
  for (let job; (job = jobs.take());) queue.push(job);
  for (let round = 0; round < LAST_ROUNDS && queue.length; round++) {
    runAll(lasting(queue.splice(0)));
    publish();
  }
  queue.length = 0;
  return jobs.loopError();
}

function lasting(jobs: readonly Job[]): Job[] {
  return flatten(jobs).filter((job) => job.lasting);
}
