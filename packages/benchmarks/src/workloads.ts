// Runs in a process of its own for each library and workload, so that no library warms or pollutes another's code.
import assert from 'node:assert/strict';
import { createRows, type Library } from './library.js';

const WARM_UP = 250;
/** The fastest of a few slices counts, because other work on the machine can only ever slow one down. */
const [SLICES, SLICE] = [8, 50];
/** Shares no factor with any number of rows, so that the updates visit all of them, out of order. */
const STRIDE = 7919;

let calls = 0;
let checksum = 0;
const createListener =
  () =>
  (value: number): void => {
    calls++;
    checksum = (checksum + value) | 0;
  };

/** Nanoseconds for each action. It fails unless every listener heard `valueOf(n)` for the nth action, once. */
function time(act: () => void, listeners: number, valueOf: (nth: number) => number): number {
  calls = checksum = 0;
  let total = 0;
  const runFor = (milliseconds: number): number => {
    const [start, before] = [performance.now(), total];
    for (let size = 1; performance.now() - start < milliseconds; size = Math.ceil((total - before) / 8)) {
      repeat(act, size);
      total += size;
    }
    return ((performance.now() - start) * 1e6) / (total - before);
  };
  // As in a running app, the stores and subscribers are in the old generation.
  repeat(heapUsed, 2);
  runFor(WARM_UP);
  const nanoseconds = Math.min(...Array.from({ length: SLICES }, () => runFor(SLICE)));

  let expected = 0;
  for (let nth = 1; nth <= total; nth++) expected = (expected + Math.imul(valueOf(nth), listeners)) | 0;
  assert.deepEqual({ calls, checksum }, { calls: total * listeners, checksum: expected });
  return nanoseconds;
}

function repeat(act: () => void, times: number): void {
  for (let i = 0; i < times; i++) act();
}

export function heapUsed(): number {
  gc!();
  return process.memoryUsage().heapUsed;
}

function load(library: Library, size: number): ReturnType<Library['rows']> {
  const loaded = library.rows(createRows(size), createListener());
  calls = 0;
  loaded.bump(size - 1);
  assert.equal(calls, 1);
  return loaded;
}

export const workloads = {
  counter: (library, listeners) =>
    time(library.counter(Array.from({ length: listeners }, createListener)), listeners, (nth) => nth),

  diamond: (library) => time(library.diamond!(createListener()), 1, (nth) => 4 * nth),

  row(library, size) {
    const { bump } = library.rows(createRows(size), createListener());
    let id = 0;
    return time(
      () => bump((id = (id + STRIDE) % size)),
      1,
      (nth) => Math.ceil(nth / size),
    );
  },

  /** Nanoseconds for each row, over as many cycles as make 300,000 rows. */
  load(library, size) {
    load(library, size).release();
    const start = performance.now();
    repeat(() => load(library, size).release(), 300_000 / size);
    return ((performance.now() - start) * 1e6) / 300_000;
  },

  /** Bytes for each row: its data, the library's share and one subscription. */
  heap(library, size) {
    const before = heapUsed();
    const loaded = load(library, size);
    const bytes = heapUsed() - before;
    loaded.release();
    return bytes / size;
  },
} satisfies Record<string, (library: Library, size: number) => number>;

export function work(library: Library): void {
  const [name, size] = process.argv.slice(2);
  console.log(workloads[name as keyof typeof workloads](library, Number(size)));
}
