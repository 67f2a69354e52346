import { sameData } from '../../shared/src/data/same-data.js';
import { jsonFormat, looksLikeJsonFormat } from './json-format.js';
import type { Settings } from './options.js';
import { assertSafe } from './safety.js';
import { check } from './schema.js';
import type { Steps } from './steps.js';
import type { Stray, Target, Values } from './target.js';

/** What a stored text holds. */
export interface Opened {
  readonly values: Values;
  readonly strays: readonly Stray[];
  /** Whether a write can carry the strays along. A migration is the end of them, and a format may leave them out. */
  readonly keepsStrays: boolean;
  /** Paths inside the values that the schema left out. */
  readonly dropped: readonly string[];
  readonly origin: 'current' | 'migrated' | 'adopted';
}

/** Turns stored text into values: decodes, migrates and validates it. It throws if the text is of no use. */
export function* open(text: unknown, target: Target, settings: Settings): Steps<Opened | 'newer'> {
  if (typeof text !== 'string') throw new Error(`the storage gave ${typeof text}, not text`);
  const { data, version = settings.version, adopted } = yield* decode(text, settings);
  if (typeof version !== 'number') throw new Error('its version is not a number');
  if (version > settings.version) return 'newer';
  assertSafe(data);

  const migrated = version < settings.version;
  const origin = migrated ? 'migrated' : adopted ? 'adopted' : 'current';
  const { values, strays } = target.fromData(migrated ? yield* migrate(data, version, settings) : data);
  const checked = settings.schema ? yield* check(values, target, settings.schema) : { values, dropped: [] };
  const opened = { ...checked, strays, origin } as const;
  return { ...opened, keepsStrays: !migrated && formatKeeps(opened, target, settings) };
}

function formatKeeps(
  { values, strays }: Pick<Opened, 'values' | 'strays'>,
  target: Target,
  settings: Settings,
): boolean {
  const { format, version } = settings;
  if (format === jsonFormat || !strays.length) return true;
  try {
    const text = format.encode({ version, data: target.toData(new Map([...target.defaults, ...values]), strays) });
    const kept = target.fromData(format.decode(text).data).strays;
    return strays.every((stray) => kept.some(({ path, value }) => path === stray.path && sameData(value, stray.value)));
  } catch {
    return false;
  }
}

function* decode(text: string, settings: Settings): Steps<{ data: unknown; version?: number; adopted?: true }> {
  try {
    return settings.format.decode(text);
  } catch (error) {
    // Our own text is not offered when it is damaged: an `adopt` that only parses would take the envelope for data.
    if (settings.format === jsonFormat && looksLikeJsonFormat(text)) throw error;
    const data = yield settings.adopt?.(text);
    if (data === undefined) throw error;
    return { data, adopted: true };
  }
}

function* migrate(data: unknown, from: number, settings: Settings): Steps<unknown> {
  if (!settings.migrate) throw new Error(`it has version ${from}. Pass migrate to upgrade it to ${settings.version}`);
  const upgraded = yield settings.migrate(data, from);
  if (upgraded === undefined && data !== undefined) throw new Error(`migrate returned nothing for version ${from}`);
  return upgraded;
}
