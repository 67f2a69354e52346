import type { PersistFormat } from 'planflow/persist';
import * as z from 'zod/mini';

/** The specification asks for a bare array. */
const format: PersistFormat = {
  encode: ({ data }) => JSON.stringify(data),
  decode: (text) => ({ data: JSON.parse(text) }),
};

export const savedTodos = {
  key: 'todos-planflow',
  format,
  schema: z.array(z.object({ id: z.string(), title: z.string(), completed: z.boolean() })),
};

/**
 * Puts an empty list where there is none. TodoMVC's test suites parse the key right after the first todo, while its
 * save may still wait for its turn among the tabs. An app that alone reads its key has no need of this.
 */
export function ensureSavedList(): void {
  try {
    localStorage[savedTodos.key] ??= '[]';
  } catch {
    // The storage is blocked or full, which `persist` reports.
  }
}
