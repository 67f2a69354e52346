// What every page of the browser benchmark shares: 10,000 rows, and a way to time updates to them.
import { createRows, type Row } from '../library.js';

export const rows: Row[] = createRows(10_000);
export const ids = rows.map(({ id }) => id);

let renders = 0;

/** A row's text. Each row calls this once for each render. */
export function textOf(row: Row): string {
  renders++;
  return `${row.label} ${row.count}`;
}

/** `update` bumps rows and returns once the DOM shows it. No frame comes between updates, so this is script time. */
export function expose(update: (ids: number[]) => unknown): void {
  async function measure(every: number): Promise<number> {
    const changed = ids.filter((id) => id % every === 0);
    let times = 0;
    const runFor = async (milliseconds: number): Promise<number> => {
      const [start, before] = [performance.now(), times];
      for (; performance.now() - start < milliseconds; times++) await update(changed);
      return ((performance.now() - start) * 1e6) / (times - before);
    };
    renders = 0;
    await runFor(500);
    // As in Node, the fastest slice counts.
    let nanoseconds = Infinity;
    for (let slice = 0; slice < 8; slice++) nanoseconds = Math.min(nanoseconds, await runFor(100));
    const shown = [...document.querySelectorAll('li')].filter((item) => item.textContent === `row ${times}`).length;
    if (renders !== times * changed.length || shown !== changed.length) {
      throw new Error(`${renders} renders, ${shown} rows changed`);
    }
    return nanoseconds;
  }
  Object.assign(globalThis, { measure });
}
