import { fromTagged, toTagged } from '../../shared/src/data/tagged-json.js';

/**
 * The extension keeps states as JSON. Dates, maps and the like travel as tags. What JSON cannot carry at all, such as
 * an instance of a class, stays here and travels as a number, so that a jump brings back the very same object.
 */
export class Codec {
  /** Tells this connection's numbers from those in an imported log. */
  readonly #session = Math.random().toString(36).slice(2);
  readonly #ids = new Map<unknown, string>();
  readonly #kept = new Map<unknown, unknown>();

  encodeState(state: unknown): unknown {
    return toTagged(state, (value, what) => {
      const id = this.#ids.get(value) ?? `${this.#session}-${this.#ids.size}`;
      this.#ids.set(value, id);
      this.#kept.set(id, value);
      return { ...preview(value, what), id };
    });
  }

  /** Actions are only shown, so nothing of them is kept. */
  encodeAction(action: unknown): unknown {
    return toTagged(action, preview);
  }

  decodeState(json: unknown): unknown {
    return fromTagged(json, ({ $: what, id }) => {
      if (this.#kept.has(id)) return this.#kept.get(id);
      throw new Error(`This state holds ${String(what)} from another page load, which cannot be brought back.`);
    });
  }
}

function preview(value: unknown, what: string): object {
  const isShown = ([, member]: [string, unknown]): boolean => ['string', 'number', 'boolean'].includes(typeof member);
  const message = value instanceof Error ? { message: value.message } : {};
  return { $: what, value: { ...message, ...Object.fromEntries(Object.entries(value as object).filter(isShown)) } };
}
