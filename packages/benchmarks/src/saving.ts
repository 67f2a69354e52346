// Prints how many microseconds it takes to save one edit among some rows, or to `JSON.stringify` them.
// Arguments: "planflow" or "JSON.stringify", and the number of rows.
import assert from 'node:assert/strict';
import { collection } from 'planflow';
import { persist } from 'planflow/persist';

interface Row {
  id: number;
  title: string;
  done: boolean;
}

const [subject, size] = [process.argv[2], Number(process.argv[3])];
const rows = collection((row: Row) => row.id);
rows.setAll(Array.from({ length: size }, (_, id) => ({ id, title: `Row number ${id}`, done: false })));

// A map, so that the figure is ours and not a browser's.
const items = new Map<string, string>();
const storage = {
  getItem: (key: string) => items.get(key),
  setItem: (key: string, text: string) => items.set(key, text),
  removeItem: (key: string) => items.delete(key),
};
const persistence = subject === 'planflow' ? persist(rows, { key: 'rows', storage }) : undefined;

/** Edits the last row, which a comparison finds last. */
async function save(edit: number): Promise<number> {
  rows.set({ id: size - 1, title: `Edit ${edit}`, done: true });
  const list = persistence ? undefined : rows.all.value;
  const start = performance.now();
  if (persistence) await persistence.flush();
  else storage.setItem('rows', JSON.stringify(list));
  const time = performance.now() - start;
  assert.ok(items.get('rows')!.slice(-50).includes(`"Edit ${edit}"`));
  return time;
}

const times: number[] = [];
for (let edit = 0; edit < 31; edit++) times.push(await save(edit));
await persistence?.stop();
const warm = times.slice(10).sort((a, b) => a - b);
console.log(warm[warm.length >> 1]! * 1000);
