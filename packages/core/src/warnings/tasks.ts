import { Observable } from 'rxjs';
import { isPlainObject } from '../../../shared/src/data/plain.js';
import { sameItems } from '../../../shared/src/data/same-data.js';
import { same } from '../engine/same.js';
import type { Action, Dispatchable } from '../flow/action.js';
import { isRefusal } from '../flow/refusals.js';
import type { TaskBody } from '../flow/task.js';
import { isAwaited } from './handlers.js';
import { own, type Sample, Sampler } from './sample.js';
import { excerptOf, returns } from './source.js';
import { framesOf, quietly, warn } from './warn.js';

/** How many of a task's latest keys a new one is compared with. */
const RECENT_KEYS = 10;
/** A literal with a `type`, or a choice between two literals. */
const ACTION_LITERAL = /^(\{[^;]*\btype\b|[^;{}]*\? ?\{[^;]*\btype\b[^;]*\} ?: ?\{)/;

/** `body`, with a warning if its result is an action or a promised observable. Both are ignored. */
export function watchBody<A extends Action, Args extends unknown[]>(
  body: TaskBody<A, Args>,
  target: Dispatchable<A>,
): TaskBody<A, Args> {
  const check = (result: unknown): void => {
    const type = isPlainObject(result) && own(result, 'type');
    // A server's answer may have a `type` too, even the name of an action. But that one is no literal.
    if (isAwaited(target.dispatch, type) && returns(body, ACTION_LITERAL)) {
      warn(`A task returns the action "${type}", which is ignored. Pass it to dispatch. In ${excerptOf(body)}`);
    }
    // An observable does not show its subscribers. Only one that comes straight from `pipe` is sure to have none.
    if (result instanceof Observable && returns(body, /^[^;={}]*\.pipe@ ?([;}]|$)/)) {
      warn(
        'An async task returns an observable, which is never subscribed to. ' +
          `Drop async, and return from(promise).pipe(switchMap(…)). In ${excerptOf(body)}`,
      );
    }
  };
  return (context, ...args) => {
    const result = body(context, ...args) as Partial<Observable<A> & PromiseLike<unknown>> | undefined;
    const look = (value: unknown): unknown => context.signal.aborted || quietly(() => check(value));
    if (result?.subscribe) return result as Observable<A>;
    if (!result?.then) return void look(result);
    // No promise of its own, which would end the run a tick later.
    const then = (complete: () => void, fail: (error: unknown) => void): unknown =>
      result.then!((value) => (look(value), complete()), fail);
    return { then } as PromiseLike<unknown>;
  };
}

/** `keyOf`, with a warning if it builds two keys of the same parts, which do not count as the same key. */
export function watchKey<Args extends readonly unknown[], Key>(keyOf: (...args: Args) => Key): (...args: Args) => Key {
  const recent: WeakRef<object>[] = [];
  const sampler = new Sampler();
  // An object that is passed in, or looked up, may well be meant to count by identity. A literal is neither, and nor is
  // an array of pieces of the arguments.
  const isBuilt = (key: object, args: Args): boolean => {
    if (returns(keyOf, /^(\[[^;]*\]|\{[^;]*\}) ?([;}]|$)/)) return true;
    if (!Array.isArray(key)) return false;
    const given = partsOf(sampler.sampleOf(args));
    return (
      !given.includes(key) && partsOf(sampler.sampleOf(key)).some((part) => given.some((whole) => isPiece(part, whole)))
    );
  };
  const check = (key: object, args: Args): void => {
    const sample = isBuilt(key, args) && sampler.sampleOf(key);
    if (!sample || !sample.size) return;
    const others = recent.map((each) => each.deref()).filter((other) => other && other !== key);
    if (others.some((other) => isAlike(sampler.sampleOf(other), sample))) {
      warn(
        "A task's key gives a new array or object each time, so no two calls have the same key. " +
          `Return a string or a number, as in [a, b].join(). In ${excerptOf(keyOf)}`,
      );
    }
    if (recent.push(new WeakRef(key)) > RECENT_KEYS) recent.shift();
  };
  return (...args) => {
    const key = keyOf(...args);
    if (typeof key === 'object' && key) quietly(() => check(key, args));
    return key;
  };
}

function partsOf(sample: Sample): unknown[] {
  return [...sample.values()].flatMap((contents) => contents.slice(1));
}

function isPiece(part: unknown, whole: unknown): boolean {
  return typeof part === 'string' && typeof whole === 'string' ? !!part && whole.includes(part) : part === whole;
}

function isAlike(a: Sample, b: Sample): boolean {
  const namesOf = (sample: Sample): string[] =>
    [...sample.keys()].flatMap((container) => (isPlainObject(container) ? Object.keys(container) : []));
  const [these, those] = [[...a.values()].flat(), [...b.values()].flat()];
  return (
    sameItems(namesOf(a), namesOf(b)) &&
    these.length === those.length &&
    these.every((part, i) => same(part, those[i]) || (a.has(part) && b.has(those[i])))
  );
}

/**
 * Warns if a task's `onError` has taken a translator's bug. A translator may refuse an action by throwing, so only the
 * two errors that the language itself throws for faulty code count.
 */
export function checkHandledError(error: unknown, refused: boolean): void {
  quietly(() => {
    const name = (refused || isRefusal(error)) && own(Object.getPrototypeOf(error), 'name');
    if (name !== 'TypeError' && name !== 'ReferenceError') return;
    const [place = 'an unknown place'] = framesOf(error as Error);
    warn(
      `A task's onError took a ${name} for a failure of the work, but it came from applying an action. ` +
        `Mend the translator, or throw an Error of your own to refuse the action. At ${place}`,
      { cause: error },
    );
  });
}
