// The workloads of stores: counters and rows.
import { createRows, type Library } from './library.js';
import { check, createListener, heapUsed, repeat, time, visitor, type Workloads } from './measure.js';

function load(library: Library, size: number): ReturnType<Library['rows']> {
  const loaded = library.rows(createRows(size), createListener());
  check(() => loaded.bump(size - 1), [1]);
  return loaded;
}

export const workloads: Workloads<Library> = {
  counter: (library, listeners) =>
    time(library.counter(Array.from({ length: listeners }, createListener)), listeners, (nth) => nth),

  /** V8 has seen other features first, as in any app, and so cannot fit the library's code to this one. */
  counterInApp(library, features) {
    for (let i = 0; i < features; i++) {
      const act = library.feature!(`feature${i}`, (count) => count + i);
      repeat(act, 1000);
    }
    return time(library.feature!('measured', createListener()), 1, (nth) => nth);
  },

  diamond: (library) => time(library.diamond!(createListener()), 1, (nth) => 4 * nth),

  row(library, size) {
    const { bump } = library.rows(createRows(size), createListener());
    const nextId = visitor(size);
    return time(
      () => bump(nextId()),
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
};
