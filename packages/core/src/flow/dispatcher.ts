import { forAll } from '../engine/errors.js';
import { batch } from '../engine/transaction.js';
import { noteRoute } from '../warnings/handlers.js';
import { type Action, assertAction, type Dispatchable } from './action.js';

/** Carries actions from an interactor to whoever receives them, and hides who that is. */
export class Dispatcher<A extends Action> implements Dispatchable<A> {
  /** Passes an action on. It is bound, so it can be handed around. */
  declare readonly dispatch: (action: A) => void;

  constructor(receive: (action: A) => void) {
    this.dispatch = (action) => {
      assertAction(action);
      receive(action);
    };
    if (process.env.NODE_ENV !== 'production') noteRoute(this.dispatch, receive);
  }

  /** Sends each action to all `targets`, in one batch. One that throws does not keep the action from the others. */
  static all<A extends Action>(...targets: Dispatchable<A>[]): Dispatcher<A> {
    return new Dispatcher((action) => batch(() => forAll(targets, (target) => target.dispatch(action))));
  }

  /** This dispatcher, so that it and a presenter can be used alike. */
  asDispatcher(): Dispatcher<A> {
    return this;
  }

  /** A dispatcher of other actions, which `convert` turns into these. It returns `null` to drop one. */
  map<B extends Action>(convert: (action: B) => A | null): Dispatcher<B> {
    return new Dispatcher((action) => {
      const converted = convert(action);
      if (converted !== null) this.dispatch(converted);
    });
  }
}
