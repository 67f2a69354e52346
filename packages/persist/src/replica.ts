import { copy } from '../../shared/src/data/copy.js';
import { sameData } from '../../shared/src/data/same-data.js';
import { merge } from './merge.js';
import { open, type Opened, type Settings } from './open.js';
import { assertSafe } from './safety.js';
import type { Report, Slot } from './slot.js';
import { betweenActions, type Steps } from './steps.js';
import type { Field, Target, Values } from './target.js';

/**
 * The copy of a target that is in the storage.
 *
 * One rule keeps data safe: `pull` comes before every `push`. So whatever a write replaces has first been merged into
 * the target or set aside, whether it is from an earlier visit, another tab or another version.
 */
export class Replica {
  readonly #target: Target;
  readonly #slot: Slot;
  readonly #settings: Settings;
  readonly #report: Report;
  readonly #defaults: Values;

  /** The text last seen in the storage. */
  #text: unknown = null;
  /** The values that this text stands for. They are copies, so that even an edit in place counts as a change. */
  #base: Values;
  /** A write that reported failure, and may have landed all the same. */
  #doubtful: { text: string; base: Values } | undefined;
  #age: 'older' | 'current' | 'newer' = 'current';
  /** Stands in for the target once it has been let go. */
  #detached: Values | undefined;

  constructor(target: Target, slot: Slot, settings: Settings, report: Report) {
    this.#target = target;
    this.#slot = slot;
    this.#settings = settings;
    this.#report = report;
    this.#defaults = this.#base = copyOf(target.read());
  }

  /** From now on the target is neither read nor written. What it holds now can still be saved. */
  detach(): void {
    this.#detached ??= this.#target.read();
  }

  /** Reads the storage, and takes in what has changed there. */
  *pull(): Steps {
    const text = yield* this.#slot.read();
    if (this.#doubtful && text === this.#doubtful.text) this.#landed(this.#doubtful);
    this.#doubtful = undefined;
    if (!sameData(text, this.#text)) {
      this.#age = 'current';
      if (text !== null) yield* this.#takeIn(text);
      this.#text = text;
    }
    yield* this.#slot.setAside(this.#report);
  }

  /** Writes the target if it has changed, and tells whether it is saved now. */
  *push(): Steps<boolean> {
    if (this.#age === 'newer') return false;
    yield* betweenActions();
    const values = this.#values();
    if (this.#age === 'current' && [...values].every(([field, value]) => sameData(value, this.#base.get(field)))) {
      return true;
    }

    const data = this.#target.toData(values);
    assertSafe(data);
    const text: unknown = this.#settings.format.encode({ version: this.#settings.version, data });
    if (typeof text !== 'string') throw new Error(`the format's encode returned ${typeof text}, not text`);
    const write = (this.#doubtful = { text, base: copyOf(values) });
    yield* this.#slot.write(text);
    this.#landed(write);
    return true;
  }

  /** Removes the saved data. What the target held when that was asked for counts as unchanged from then on. */
  *remove(asked: Values): Steps {
    yield* this.#slot.remove();
    const now = this.#values();
    // A field that differs from its base and from then was changed since, and is still to be saved.
    const settled = [...now].filter(([field, value]) => sameData(value, asked.get(field)));
    this.#landed({ text: null, base: new Map([...this.#base, ...copyOf(new Map(settled))]) });
  }

  #values(): Values {
    return this.#detached ?? this.#target.read();
  }

  #landed({ text, base }: { text: string | null; base: Values }): void {
    this.#text = text;
    this.#base = base;
    this.#age = 'current';
  }

  *#takeIn(text: unknown): Steps {
    let opened: Opened | 'newer';
    try {
      opened = yield* open(text, this.#target, this.#defaults, this.#settings);
    } catch (cause) {
      return this.#slot.protect(text, { code: 'invalid', cause });
    }
    if (opened === 'newer') {
      this.#age = 'newer';
      return this.#report({ code: 'newer' });
    }
    if (opened.migrated) this.#age = 'older';
    if (opened.unknown.length) {
      this.#slot.protect(text, { code: 'unknownField', cause: opened.unknown.join(', ') });
    }
    yield* betweenActions();
    const conflicts = this.#merge(opened.values);
    if (conflicts.length) this.#slot.protect(text, { code: 'conflict', cause: conflicts.join(', ') });
  }

  /** Merges saved values into the target, and returns the paths of the conflicts. */
  #merge(saved: Values): string[] {
    const current = this.#values();
    const changes = new Map<Field, unknown>();
    const conflicts: string[] = [];
    for (const [field, theirs] of saved) {
      const mine = current.get(field);
      const { value, conflict } = merge(field, { base: this.#base.get(field), mine, theirs });
      if (!sameData(value, mine)) changes.set(field, value);
      if (conflict) conflicts.push(field.path);
    }
    this.#base = new Map([...this.#base, ...copyOf(saved)]);
    if (this.#detached) this.#detached = new Map([...current, ...changes]);
    else this.#target.write(changes);
    return conflicts;
  }
}

function copyOf(values: Values): Values {
  return new Map([...values].map(([field, value]) => [field, copy(value)]));
}
