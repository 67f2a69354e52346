// What the workloads in Node share: listeners that keep count, and a timer that checks what they heard.
import assert from 'node:assert/strict';
import type { Listener } from './library.js';

const WARM_UP = 250;
/** The fastest of a few slices counts, because other work on the machine can only ever slow one down. */
const [SLICES, SLICE] = [8, 50];
/** Shares no factor with any number of rows, so that the updates visit all of them, out of order. */
export const STRIDE = 7919;

let calls = 0;
let checksum = 0;

/** A listener whose calls the functions below check. */
export const createListener = (): Listener => (value) => {
  calls++;
  checksum = (checksum + value) | 0;
};

/** Gives each number below `size` in turn, out of order, and then starts again. */
export function visitor(size: number): () => number {
  let index = 0;
  return () => (index = (index + STRIDE) % size);
}

/** The value of one of the calls that the nth action causes. Actions count from 1, and its calls from 0. */
type Expected = (nth: number, call: number) => number;

function assertHeard(actions: number, callsEach: number, valueOf: Expected): void {
  let expected = 0;
  for (let nth = 1; nth <= actions; nth++) {
    for (let call = 0; call < callsEach; call++) expected = (expected + valueOf(nth, call)) | 0;
  }
  assert.deepEqual({ calls, checksum }, { calls: actions * callsEach, checksum: expected });
}

/** Acts once, and fails unless the listeners heard just these values. */
export function check(act: () => void, values: number[]): void {
  calls = checksum = 0;
  act();
  assertHeard(1, values.length, (_, call) => values[call]!);
}

/** Nanoseconds for each action. It fails unless each one made `callsEach` calls of listeners, with the expected values. */
export const time = (act: () => void, callsEach: number, valueOf: Expected): Promise<number> =>
  timeBatches((size) => repeat(act, size), callsEach, valueOf);

/** As `time`, for an action that is waited for. */
export const timeAsync = (act: () => Promise<unknown>, callsEach: number, valueOf: Expected): Promise<number> =>
  timeBatches(
    async (size) => {
      for (let i = 0; i < size; i++) await act();
    },
    callsEach,
    valueOf,
  );

async function timeBatches(run: (size: number) => unknown, callsEach: number, valueOf: Expected): Promise<number> {
  calls = checksum = 0;
  let total = 0;
  const runFor = async (milliseconds: number): Promise<number> => {
    const [start, before] = [performance.now(), total];
    for (let size = 1; performance.now() - start < milliseconds; size = Math.ceil((total - before) / 8)) {
      await run(size);
      total += size;
    }
    return ((performance.now() - start) * 1e6) / (total - before);
  };
  // As in a running app, the stores and subscribers are in the old generation.
  repeat(heapUsed, 2);
  await runFor(WARM_UP);
  let nanoseconds = Infinity;
  for (let slice = 0; slice < SLICES; slice++) nanoseconds = Math.min(nanoseconds, await runFor(SLICE));
  assertHeard(total, callsEach, valueOf);
  return nanoseconds;
}

/** Calls `act` that many times. */
export function repeat(act: () => void, times: number): void {
  for (let i = 0; i < times; i++) act();
}

/** The bytes in use after a collection. */
export function heapUsed(): number {
  gc!();
  return process.memoryUsage().heapUsed;
}

/** Ways to measure a subject at a size, by name. */
export type Workloads<Subject> = Record<string, (subject: Subject, size: number) => number | Promise<number>>;
