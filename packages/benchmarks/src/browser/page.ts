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
    const [changed, times] = [ids.filter((id) => id % every === 0), every === 10 ? 40 : 200];
    const run = async (): Promise<number> => {
      const start = performance.now();
      for (let i = 0; i < times; i++) await update(changed);
      return ((performance.now() - start) * 1e6) / times;
    };
    renders = 0;
    await run();
    const nanoseconds = await run();
    const shown = [...document.querySelectorAll('li')].filter((item) => item.textContent === `row ${2 * times}`).length;
    if (renders !== 2 * times * changed.length || shown !== changed.length) throw new Error(`${renders} renders, ${shown} rows changed`);
    return nanoseconds;
  }
  Object.assign(globalThis, { measure });
}
