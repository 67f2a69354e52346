import { fromTagged, toTagged } from '../../shared/src/data/tagged-json.js';

/**
 * The extension keeps states as JSON. Dates, maps and the like travel as tags. What JSON cannot carry at all, such as
 * an instance of a class, stays here and travels as a number, so that a jump brings back the very same object.
 */
export class Codec {
  /** Tells this connection's numbers from those in an imported log. */
  readonly #session = Math.random().toString(36).slice(2);
  /** Each value that stays here, with its number and the count of states up to which the log may hold it. */
  readonly #kept = new Map<unknown, { readonly id: string; until: number }>();
  readonly #maxAge: number;
  #states = 0;
  #ids = 0;

  /** A value is let go once none of the last `maxAge` states has it. */
  constructor(maxAge: number) {
    this.#maxAge = maxAge;
  }

  encodeState(state: unknown, { forGood = false } = {}): unknown {
    const until = forGood ? Infinity : this.#states + this.#maxAge;
    const json = toTagged(state, (value, what) => {
      const entry = this.#kept.get(value) ?? { id: `${this.#session}-${this.#ids++}`, until };
      entry.until = Math.max(entry.until, until);
      this.#kept.set(value, entry);
      return { ...preview(value, what), id: entry.id };
    });
    this.#states++;
    for (const [value, entry] of this.#kept) if (entry.until < this.#states) this.#kept.delete(value);
    return json;
  }

  /** Keeps all values as if the newest state had them. An imported log may refer to any. */
  renew(): void {
    for (const entry of this.#kept.values()) entry.until = Math.max(entry.until, this.#states + this.#maxAge);
  }

  /** Actions are only shown, so nothing of them is kept. */
  encodeAction(action: unknown): unknown {
    return toTagged(action, preview);
  }

  decodeState(json: unknown): unknown {
    const values = new Map<unknown, unknown>([...this.#kept].map(([value, { id }]) => [id, value]));
    return fromTagged(json, ({ $: what, id }) => {
      if (values.has(id)) return values.get(id);
      const origin = String(id).startsWith(`${this.#session}-`)
        ? `over ${this.#maxAge} actions ago`
        : 'another page load';
      throw new Error(`This state holds ${String(what)} from ${origin}, which cannot be brought back.`);
    });
  }
}

function preview(value: unknown, what: string): object {
  const isShown = ([, member]: [string, unknown]): boolean => ['string', 'number', 'boolean'].includes(typeof member);
  const message = value instanceof Error ? { message: value.message } : {};
  return { $: what, value: { ...message, ...Object.fromEntries(Object.entries(value as object).filter(isShown)) } };
}
