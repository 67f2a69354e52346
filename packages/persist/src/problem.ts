/** What `onError` gets. The app goes on after each. */
export interface PersistError extends Error {
  /** The kind of problem. */
  readonly code: 'read' | 'write' | 'invalid' | 'newer' | 'conflict' | 'unknownField' | 'unsaveable';
  /** The storage key that it concerns. */
  readonly key: string;
  /** Where the saved text was copied to, if it was. */
  readonly asideKey?: string | undefined;
}

/** The problems that have a message of their own, and the code of another. */
const variants = { unlisted: 'unknownField', unloadable: 'invalid', overruled: 'conflict', uncopied: 'write' } as const;

/** What a `PersistError` is made from. */
export interface Problem {
  readonly code: PersistError['code'] | keyof typeof variants;
  /** An error, or the names of the fields concerned. */
  readonly cause?: unknown;
}

/** Passes a problem on to `onError`. */
export type Report = (problem: Problem, asideKey?: string) => void;

const messages: Record<Problem['code'], (key: string, detail: string) => string> = {
  read: (key, detail) =>
    `Could not read ${key}: ${detail}. Nothing is saved until a read succeeds; the next change tries again.`,
  write: (key, detail) =>
    `Could not write ${key}: ${detail}. If the storage is full, free some; the next change tries again.`,
  uncopied: (key, detail) =>
    `Could not set the text in ${key} aside: ${detail}. Nothing is saved until there is room for a copy. Free some, move to a larger storage, or call clear() to give that text up.`,
  unloadable: (key, detail) =>
    `What was just saved to ${key} will not load: ${detail}. Keep that value out of the store, or let the schema accept it.`,
  overruled: (key, detail) => `${messages.conflict(key, detail)} The storage has no room for a copy of the saved text.`,
  invalid: (key, detail) => `The data in ${key} was not loaded: ${detail}.`,
  newer: (key) =>
    `The data in ${key} is from a newer version, so it is neither loaded nor overwritten. Reload to get that version.`,
  conflict: (key, detail) => `Both ${key} and this page changed ${detail}. This page's change wins.`,
  unknownField: (key, detail) =>
    `The data in ${key} has ${detail}, which the store lacks. Raise version, and drop or rename it in migrate.`,
  unlisted: (key, detail) =>
    `The data in ${key} has ${detail}, which the schema drops. List it in the schema, or raise version and drop it in migrate.`,
  unsaveable: (key, detail) => `Nothing was saved to ${key}: ${detail}. Keep plain data there, or pass a format.`,
};

/** Puts a problem into words. */
export function toError({ code: kind, cause }: Problem, key: string, asideKey?: string): PersistError {
  const detail = String((cause as Error | undefined)?.message ?? cause).replace(/\.$/, '');
  const message = messages[kind](`"${key}"`, detail) + (asideKey ? ` The saved text is kept in "${asideKey}".` : '');
  const code = kind in variants ? variants[kind as keyof typeof variants] : (kind as PersistError['code']);
  return Object.assign(new Error(message, { cause }), { name: 'PersistError', code, key, asideKey });
}

/** A problem that ends one attempt to sync. */
export class Setback implements Problem {
  readonly code: Problem['code'];
  readonly cause: unknown;

  constructor(code: Problem['code'], cause: unknown) {
    this.code = code;
    this.cause = cause;
  }
}
