import type { ModuleScope } from 'planflow';
import type { PersistError } from './problem.js';

type Maybe<T> = T | PromiseLike<T>;

/** Where text is kept: `localStorage`, or anything like it, synchronous or not. */
export interface PersistStorage {
  getItem(key: string): Maybe<string | null | undefined>;
  setItem(key: string, text: string): unknown;
  removeItem(key: string): unknown;
}

/** How data becomes text, and back. */
export interface PersistFormat {
  /** Throws if the data cannot be saved. */
  encode(saved: { readonly version: number; readonly data: unknown }): string;
  /** Throws if the text cannot be read. With no `version`, the data counts as current. */
  decode(text: string): { readonly version?: number; readonly data: unknown };
}

/** The part of Standard Schema that is used here. Zod, Valibot and ArkType all have it. */
export interface Schema {
  readonly '~standard': {
    validate(value: unknown): Maybe<{ readonly value?: unknown; readonly issues?: readonly Issue[] | undefined }>;
  };
}

/** One thing that a schema refuses. */
export interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** Options of `persist`. */
export interface PersistOptions {
  /** The storage key. */
  readonly key: string;
  /** A module's scope. The target then loads on each start of the module, and saves on each stop. */
  readonly scope?: ModuleScope | undefined;
  /** `localStorage` by default. On a server, where there is none, nothing is saved. */
  readonly storage?: PersistStorage | undefined;
  /** The version of the data's shape: a whole number, 0 by default. */
  readonly version?: number;
  /** Upgrades data that an older version saved. Annotate `data` with the old shape. It may be async. */
  migrate?(data: unknown, fromVersion: number): unknown;
  /** Gives the data, or `undefined`, for text that is not in the format, such as another library's. It may be async. */
  readonly adopt?: ((text: string) => unknown) | undefined;
  /** Checks the data after it is read and migrated. */
  readonly schema?: Schema;
  /** Replaces the default JSON format. */
  readonly format?: PersistFormat;
  /** Hears of every problem. The default is `console.error`. */
  readonly onError?: (error: PersistError) => void;
}

/** The options, with their defaults filled in. */
export interface Settings extends PersistOptions {
  readonly version: number;
  readonly format: PersistFormat;
}
