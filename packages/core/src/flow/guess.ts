// A guess, from the task that makes it to the layers of the engine.
//
// The route to the presenters is the app's own, so the action is sent down it as any other. The presenters that it
// reaches only sign for it. All that follows for them then happens in one job.
import type { Observable } from 'rxjs';
import { reuse } from '../../../shared/src/data/reuse.js';
import { Emitter } from '../engine/emitter.js';
import { contain, forAll, report } from '../engine/errors.js';
import { type Layer, rearrange } from '../engine/layers.js';
import { batch, isBusy, submitJob, transact } from '../engine/transaction.js';
import type { Action } from './action.js';
import { guardPlainSubjects } from './plain-subjects.js';
import type { Receiver } from './receiver.js';

interface Delivery {
  readonly receiver: Receiver;
  readonly action: Action;
}

/** One presenter's share of a guess. */
export type Part = Delivery & Layer;

/** What is to happen as one change. */
interface Exchange {
  readonly withdrawn: readonly Part[];
  readonly ordinary?: readonly Delivery[];
  readonly added?: readonly Part[];
}

interface Gathered {
  readonly parts: Part[];
  readonly closings: (() => void)[];
}

/** While this is set, a presenter adds the actions that reach it here, and does not apply them. */
export let deliveries: Delivery[] | undefined;

let calls = 0;
/** What waits for the end of `asOneChange`: withdrawals, and what their runs have to tell in the same change. */
let gathered: Gathered | undefined;

/** The guess of one run. */
export class Guess {
  readonly #order = ++calls;
  #parts: Part[] = [];

  /**
   * Takes what `dispatch` sends as the guess, within the caller's batch. `fail` gets an error of its first application
   * that no presenter takes.
   */
  make(dispatch: () => void, fail: (error: unknown) => void): void {
    const sent = collect(dispatch);
    this.#parts = sent.map((delivery, i) => partOf(delivery, this.#order + i / sent.length, fail));
    for (const part of this.#parts) part.receiver.parts.add(part);
    exchange({ withdrawn: [], added: [...this.#parts] });
  }

  /** Gives up what is left of the guess, to whoever withdraws it. */
  take(): Part[] {
    return this.#parts.splice(0);
  }
}

/** Withdraws `guess`, with any that are about to leave, and applies what `dispatch` sends, as one change. */
export function replaceGuesses(guess: Guess | undefined, dispatch: () => void): void {
  const withdrawn = guess?.take() ?? [];
  if (!withdrawn.length && !gathered?.parts.length) return dispatch();
  let ordinary: Delivery[] = [];
  batch(() => {
    try {
      ordinary = collect(dispatch);
    } finally {
      exchange({ withdrawn, ordinary });
    }
  });
}

/** Runs `fn`. All guesses that it ends leave together, so that none is applied again only to be withdrawn next. */
export function asOneChange(fn: () => void): void {
  if (gathered) return fn();
  const own: Gathered = (gathered = { parts: [], closings: [] });
  try {
    fn();
  } finally {
    gathered = undefined;
    // A subscriber may begin a loop. Its error belongs to no run, and must not leave one half ended.
    if (own.parts.length || own.closings.length) contain(() => exchange({ withdrawn: [] }, own));
  }
}

/** Withdraws `parts`, and calls `close` in the same change. */
export function withdraw(parts: Part[], close?: () => void): void {
  asOneChange(() => {
    for (const part of parts) gathered!.parts.push(part);
    if (close) gathered!.closings.push(close);
  });
}

const withdrawals = new WeakMap<object, Emitter<Action>>();

/** Each guessed action that leaves the presenter's store with no other action in its place. */
export function withdrawalsOf<A extends Action>(presenter: { readonly actions: Observable<A> }): Observable<A> {
  if (!withdrawals.has(presenter)) withdrawals.set(presenter, new Emitter());
  return withdrawals.get(presenter)!.events as Observable<A>;
}

/** Call it in a batch: a presenter looks for `deliveries` only while a change is under way. */
function collect(dispatch: () => void): Delivery[] {
  const outer = deliveries;
  const collected = (deliveries = []);
  try {
    dispatch();
  } finally {
    deliveries = outer;
  }
  return collected;
}

function partOf({ receiver, action }: Delivery, order: number, fail: (error: unknown) => void): Part {
  return {
    receiver,
    action,
    order,
    reuse,
    translate: () => guardPlainSubjects(receiver.presenter.store, action, () => receiver.translate(action)),
    onFirstApplied: () => receiver.applied?.next(action),
    onError(error, isFirst) {
      if (!isFirst) withdrawals.get(receiver.presenter)?.next(action);
      if (receiver.onError) receiver.onError(error, action);
      else if (isFirst) fail(error);
      else report(error);
    },
  };
}

/** Each presenter with a scheduler gets its share on its own next tick. All others get theirs together. */
function exchange({ withdrawn: own, ordinary = [], added = [] }: Exchange, waiting = gathered): void {
  const withdrawn = [...(waiting?.parts.splice(0) ?? []), ...own];
  const closings = waiting?.closings.splice(0) ?? [];
  const laneOf = ({ receiver }: Delivery): Receiver | undefined =>
    receiver.translator.scheduler && !receiver.disposed ? receiver : undefined;
  const lanes = new Set([...withdrawn, ...ordinary, ...added].map(laneOf));
  batch(() => {
    closings.forEach((close) => close());
    forAll([...lanes], (lane) => {
      const shareOf = <D extends Delivery>(all: readonly D[]): D[] => all.filter((each) => laneOf(each) === lane);
      const send = (share: Exchange, lasting: boolean): void => {
        const { action } = share.ordinary?.[0] ?? share.added?.[0] ?? share.withdrawn[0]!;
        const job = { run: () => perform(share), argument: action };
        submitJob({ run: lane ? () => lane.schedule(job) : job.run, argument: action, lasting });
      };
      const leaving = shareOf(withdrawn);
      send({ withdrawn: leaving, ordinary: shareOf(ordinary), added: shareOf(added) }, false);
      // A job that waits is dropped if the translator that caused it throws. The runs have ended all the same.
      if (leaving.length && isBusy()) send({ withdrawn: leaving }, true);
    });
  });
}

function perform({ withdrawn, ordinary = [], added = [] }: Exchange): void {
  const gone: Part[] = [];
  const news: (() => void)[] = [];
  const answered = new Set<Receiver>();
  const stack = rearrange((layers) => {
    for (const part of withdrawn) {
      if (layers.remove(part)) gone.push(part);
      part.receiver.parts.delete(part);
    }
    for (const { receiver, action } of ordinary) {
      if (receiver.disposed) continue;
      try {
        transact(() => receiver.translate(action));
        answered.add(receiver);
        news.push(() => receiver.applied?.next(action));
      } catch (error) {
        news.push(() => receiver.refuse(error, action));
      }
    }
    // In a batch, a withdrawal can overtake the job that brings its guess.
    for (const part of added) if (!part.receiver.disposed && part.receiver.parts.has(part)) layers.add(part);
  });
  for (const part of added) if (stack.has(part)) answered.add(part.receiver);
  for (const { receiver, action } of gone) {
    if (!answered.has(receiver)) withdrawals.get(receiver.presenter)?.next(action);
  }
  forAll(news, (tell) => tell());
}
