import { type Action, Dispatcher } from 'planflow';
import { failure } from './failure.js';
import { brief } from './print.js';
import { DEFAULT_TIMEOUT, Waiter } from './wait.js';

/** The members of the union `A` that can have this `type`. */
export type ActionOfType<A extends Action, Type> = A extends unknown ? (Type extends A['type'] ? A : never) : never;

/** A dispatcher that only takes notes, for testing an interactor alone. */
export class RecordingDispatcher<A extends Action> extends Dispatcher<A> {
  /** Every action so far, in order. */
  readonly actions: readonly A[];
  readonly #unclaimed: A[];
  readonly #waiter: Waiter;

  constructor() {
    const [actions, unclaimed, waiter]: [A[], A[], Waiter] = [[], [], new Waiter()];
    super((action) => {
      actions.push(action);
      unclaimed.push(action);
      waiter.notify();
    });
    this.actions = actions;
    this.#unclaimed = unclaimed;
    this.#waiter = waiter;
  }

  /** The first action of this type that no earlier call has returned, whether it has arrived yet or not. */
  async waitFor<Type extends A['type']>(
    type: Type,
    { timeout = DEFAULT_TIMEOUT }: { readonly timeout?: number } = {},
  ): Promise<ActionOfType<A, Type>> {
    const action = await this.#waiter.until(() => {
      const index = this.#unclaimed.findIndex((candidate) => candidate.type === type);
      return index < 0 ? undefined : this.#unclaimed.splice(index, 1)[0];
    }, timeout);
    if (!action) throw timedOut(`"${type}"`, timeout, this.actions.map(brief));
    return action as ActionOfType<A, Type>;
  }
}

/** The failure of a wait for `subject`. `arrived` has a line for each thing that came instead. */
export function timedOut(
  subject: string,
  timeout: number,
  arrived: readonly string[],
  remedy = 'Start the task that dispatches it, advance fake timers before waiting, or raise the timeout.',
): Error {
  const verdict = `Waited ${timeout} ms for ${subject}. ${arrived.length ? 'These arrived:' : 'No action arrived.'}`;
  return failure(verdict, arrived, remedy);
}
