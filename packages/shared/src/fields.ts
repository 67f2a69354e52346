import { tagOf } from './plain.js';

/** Every field of a store and of the stores inside it, with the names that lead to it. */
export function fieldsOf(store: object, path: readonly string[] = []): { path: readonly string[]; field: unknown }[] {
  return Object.entries(store).flatMap(([name, field]) =>
    tagOf(field) === 'Store' ? fieldsOf(field, [...path, name]) : { path: [...path, name], field },
  );
}
