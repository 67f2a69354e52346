import { sameData } from '../../shared/src/data/same-data.js';
import { Asides } from './asides.js';
import { type Audit, auditor } from './audit.js';
import { clone, cloneAgain } from './clone.js';
import { jsonFormat } from './json-format.js';
import { Lineage } from './lineage.js';
import { Local } from './local.js';
import { Losses } from './losses.js';
import { merge } from './merge.js';
import { open, type Opened } from './open.js';
import type { Settings } from './options.js';
import type { Report } from './problem.js';
import { Resets } from './resets.js';
import { assertSafe } from './safety.js';
import { Refusal } from './schema.js';
import { nothing, type Seen } from './seen.js';
import { REPLACED, type Slot } from './slot.js';
import type { Steps } from './steps.js';
import type { Remover, Tabs } from './tabs.js';
import type { Target, Values } from './target.js';

/**
 * The copy of a target that is in the storage.
 *
 * One rule keeps data safe: `pull` comes before every `push`. So whatever a write replaces has first been merged into
 * the target or set aside, whether it is from an earlier visit, another tab or another version.
 *
 * Subscribers and `onError` may stop the saving, which pulls and pushes at once. So they are called last in each step.
 */
export class Replica {
  readonly #target: Target;
  readonly #local: Local;
  readonly #slot: Slot;
  readonly #tabs: Tabs;
  readonly #asides: Asides;
  readonly #losses: Losses;
  readonly #resets: Resets;
  readonly #lineage: Lineage;
  readonly #audit: Audit | undefined;
  readonly #settings: Settings;
  readonly #report: Report;

  /** How often another tab's reset has dropped unsaved changes. */
  voided = 0;
  #seen: Seen;
  /** A write that reported failure or did not show, and may land all the same. */
  #doubtful: Seen | undefined;

  constructor(target: Target, slot: Slot, tabs: Tabs, settings: Settings, report: Report) {
    this.#target = target;
    this.#local = new Local(target);
    this.#slot = slot;
    this.#tabs = tabs;
    this.#asides = new Asides(slot, report);
    this.#losses = new Losses(this.#asides);
    this.#resets = new Resets(slot);
    this.#lineage = new Lineage(slot, target.defaults);
    if (process.env.NODE_ENV !== 'production' && settings.schema) this.#audit = auditor(target, settings, report);
    this.#settings = settings;
    this.#report = report;
    this.#seen = nothing(target.defaults);
  }

  /** The values that are to be saved. */
  get values(): Values {
    return this.#local.read();
  }

  /** Whether `push` has something to write. */
  get unsaved(): boolean {
    return this.#seen.status === 'outdated' || !sameValues(this.values, this.#seen.base);
  }

  /** Whether the storage still has what a `reset` was to remove. */
  get resetting(): boolean {
    return this.#resets.due;
  }

  /** From now on the target is neither read nor written. What it holds now can still be saved. */
  detach(): void {
    this.#local.detach((paths) => this.#noteConflicts(paths));
  }

  /** Undoes `detach`. */
  attach(): void {
    this.#local.attach((paths) => this.#noteConflicts(paths));
  }

  /** After the next `detach`, not even another tab's reset reaches the target. */
  end(): void {
    this.#local.end();
  }

  /** Puts the target back to its defaults. The next `pull` empties the storage. */
  reset(): void {
    this.#resets.ask();
    this.#local.reset();
  }

  /** Goes back to the defaults if another has reset, and tells whether one has. */
  *followReset(): Steps<boolean> {
    if (!(yield* this.#resets.happened(this.#tabs.heardReset)) || this.resetting) return false;
    if (!sameValues(this.values, this.#seen.base)) this.voided++;
    this.#forget();
    this.#local.followReset();
    yield* this.#asides.removeOwn();
    return true;
  }

  /** Reads the storage, and takes in what has changed there. */
  *pull(): Steps {
    if (this.resetting) {
      yield* this.#resets.perform(this.#erase());
      this.#tabs.announceReset();
    }
    const text = yield* this.#slot.read();
    yield* this.#lineage.look();
    if (this.#doubtful && text === this.#doubtful.text) this.#seen = this.#doubtful;
    this.#doubtful = undefined;
    const opened = text === null || sameData(text, this.#seen.text) ? undefined : yield* this.#open(text);

    // This comes after all that may be slow, so that nothing from before a reset is shown or copied.
    if (yield* this.followReset()) return yield* this.pull();
    const remover = this.#tabs.remover();
    if (text === null) this.#takeRemoval(remover);
    else if (opened && !this.resetting) this.#takeIn(text, opened);
    yield* this.#asides.save();
  }

  /** Writes the target if it has changed, and tells whether it is saved now. */
  *push(): Steps<boolean> {
    const { text: replaced, base: older, status, strays, risk } = this.#seen;
    if (status === 'newer' || this.resetting) return false;
    const { values } = this;
    const base = new Map([...values].map(([field, value]) => [field, cloneAgain(value, older.get(field))]));
    const unchanged = [...base].every(([field, value]) => Object.is(value, older.get(field)));
    if (unchanged && status !== 'outdated') return status !== 'lost';

    const data = this.#target.toData(values, strays);
    assertSafe(data);
    const text: unknown = this.#settings.format.encode({ version: this.#settings.version, data });
    if (typeof text !== 'string') throw new Error(`the format's encode returned ${typeof text}, not text`);
    if (risk === 'unloaded') yield* this.#asides.withRoom(() => this.#lineage.break());
    if (risk === 'uncopied') {
      this.#seen = { ...this.#seen, risk: undefined };
      this.#asides.protect(replaced, 'dropped');
      yield* this.#asides.save();
    }
    const written = (this.#doubtful = { text, base, strays, status: 'current' });
    if (!(yield* this.#asides.withRoom(() => this.#slot.overwrite(replaced, text)))) return false;
    this.#seen = written;
    this.#doubtful = undefined;
    this.#lineage.mend();
    this.#audit?.(text, risk === 'unloaded');
    return true;
  }

  /** Removes the saved data. What the target held when that was asked for counts as unchanged from then on. */
  *remove(asked: Values): Steps {
    yield* this.#slot.remove();
    this.#tabs.noteRemoval();
    this.#asides.giveUp();
    // A field that differs from its base and from then was changed since, and is still to be saved.
    const settled = [...this.values].filter(([field, value]) => sameData(value, asked.get(field)));
    this.#seen = nothing(new Map([...this.#seen.base, ...clone(new Map(settled))]));
  }

  *#erase(): Steps {
    yield* this.#slot.remove();
    yield* this.#asides.removeAll();
    yield* this.#slot.remove(REPLACED);
    this.#forget();
  }

  #forget(): void {
    this.#seen = nothing(this.#target.defaults);
    this.#doubtful = undefined;
    this.#asides.forget();
    this.#lineage.mend(this.#target.defaults);
  }

  /** Another tab's removal is a write of the defaults. If this page did it behind our back, the target stays as it is. */
  #takeRemoval(by: Remover): void {
    const { text, base, status } = this.#seen;
    this.#lineage.mend(this.#target.defaults);
    const follows = text === null ? status === 'lost' && by === 'another' : by !== 'this page';
    if (follows) {
      const { defaults } = this.#target;
      this.#seen = nothing(defaults);
      this.#local.write(merge({ base, mine: this.values, theirs: clone(defaults) }).changes);
    } else if (text !== null) this.#seen = { ...nothing(base), status: 'lost' };
  }

  *#open(text: unknown): Steps<Opened | 'newer' | { cause: unknown }> {
    try {
      return yield* open(text, this.#target, this.#settings);
    } catch (cause) {
      return { cause };
    }
  }

  #takeIn(text: unknown, opened: Opened | 'newer' | { cause: unknown }): void {
    if (opened === 'newer') {
      this.#seen = { ...this.#seen, text, status: 'newer' };
      return this.#report({ code: 'newer' });
    }
    if ('cause' in opened) {
      const { cause } = opened;
      const status = sameValues(this.#seen.base, this.#target.defaults) ? 'current' : 'lost';
      this.#seen = { ...this.#seen, text, status, risk: 'unloaded' };
      return this.#asides.protect(text, cause instanceof Refusal ? 'refused' : 'unread', { code: 'invalid', cause });
    }

    const { values, origin } = opened;
    const { base } = this.#seen;
    const { changes, conflicts } = merge({
      base: this.#lineage.baseFor(values, base),
      mine: this.values,
      theirs: values,
    });
    const { carried, uncopied } = this.#losses.prevent(text, opened);
    this.#seen = {
      text,
      base: new Map([...base, ...clone(values)]),
      strays: opened.keepsStrays ? opened.strays : [],
      status: origin !== 'current' || this.#lacksSaved(values) ? 'outdated' : 'current',
      risk: uncopied ? 'uncopied' : undefined,
    };
    this.#lineage.mend(this.#seen.base);
    this.#noteConflicts(conflicts);
    this.#local.write(changes);
    if (carried.length) this.#report({ code: 'unknownField', cause: carried.join(', ') });
  }

  /** Whether a tab that does not carry fields along has left out one of ours. A custom format may do so on purpose. */
  #lacksSaved(values: Values): boolean {
    if (this.#settings.format !== jsonFormat) return false;
    const { defaults } = this.#target;
    return [...this.#seen.base].some(([field, value]) => !values.has(field) && !sameData(value, defaults.get(field)));
  }

  #noteConflicts(paths: readonly string[]): void {
    const { text } = this.#seen;
    if (paths.length && text !== null) {
      this.#asides.protect(text, 'conflict', { code: 'conflict', cause: paths.join(', ') });
    }
  }
}

function sameValues(a: Values, b: Values): boolean {
  return [...a].every(([field, value]) => sameData(value, b.get(field)));
}
