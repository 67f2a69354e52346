import { fromTagged, toTagged } from '../../shared/src/data/tagged-json.js';
import type { PersistFormat } from './options.js';
import { assertSafe, MAX_DEPTH } from './safety.js';

const FORMAT_VERSION = 1;

/** The default format: `{ "planflow": 1, "version": …, "data": … }`. */
export const jsonFormat: PersistFormat = {
  encode({ version, data }) {
    const tagged = toTagged(data, (_, what, path) => {
      throw new Error(`${path} is ${what}, which would not come back as it is`);
    });
    return JSON.stringify({ planflow: FORMAT_VERSION, version, data: tagged });
  },

  decode(text) {
    const saved = JSON.parse(text) as { planflow?: number; version?: number; data?: unknown } | null;
    if (saved && saved.planflow! > FORMAT_VERSION) return { version: Infinity, data: undefined };
    if (saved?.planflow !== FORMAT_VERSION || saved.version === undefined || !('data' in saved)) {
      throw new Error('it is not in the form { "planflow": 1, "version": …, "data": … }');
    }
    assertSafe(saved.data, MAX_DEPTH * 2 + 1); // A tag adds a level to each of the data's own.
    return { version: saved.version, data: fromTagged(saved.data) };
  },
};

/** Whether `text` begins as the default format does, whatever state the rest is in. */
export function looksLikeJsonFormat(text: string): boolean {
  return /^\s*\{\s*"planflow"\s*:/.test(text);
}
