import { BehaviorSubject, EMPTY, type Subscription } from 'rxjs';
import { COMPLETION, Failure, unwrap } from '../engine/failure.js';
import { StateCell } from '../engine/state-cell.js';
import { isWriting, sendEvent, write } from '../engine/transaction.js';
import { watchState } from '../warnings/in-place.js';
import { edit, type Recipe, undrafted } from './draft.js';
import { type ObservableValue, type SubscribeArguments, Value } from './value.js';

/** A `BehaviorSubject` whose writes belong to the action that makes them. */
export interface State<T> extends BehaviorSubject<T> {
  /** Writes the value as `recipe` edits a draft of it. Class instances inside the value are not drafted. */
  modify(recipe: Recipe<T>): void;
  /** The read-only view of this state: the same object every time. */
  asObservable(): ObservableValue<T>;
}

/** Creates a writable value. Writing one that is `Object.is`-equal to the current one notifies nobody. */
export function state<T>(initial: T): State<T> {
  return new StateSubject(undrafted(initial));
}

class StateView<T> extends Value<T> {
  completed = false;

  override subscribe(...observer: SubscribeArguments<T>): Subscription {
    return this.completed ? EMPTY.subscribe(...(observer as [])) : super.subscribe(...observer);
  }
}

// The cell holds the value and the subscribers, so this overrides every public member that would touch RxJS's own.
class StateSubject<T> extends BehaviorSubject<T> implements State<T> {
  declare readonly cell: StateCell<T>;
  readonly #view: StateView<T>;

  constructor(initial: T) {
    super(undefined as T);
    this.cell = new StateCell(initial);
    this.#view = new StateView(this.cell);
    if (process.env.NODE_ENV !== 'production') watchState(this);
  }

  get [Symbol.toStringTag](): string {
    return 'State';
  }

  override get value(): T {
    return unwrap(this.cell.read());
  }

  override get observed(): boolean {
    return this.cell.observed;
  }

  override getValue(): T {
    return this.value;
  }

  override asObservable(): ObservableValue<T> {
    return this.#view;
  }

  override subscribe(...observer: SubscribeArguments<T>): Subscription {
    return this.#view.subscribe(...observer);
  }

  override next(given: T): void {
    const value = undrafted(given);
    if (isWriting()) this.cell.write(value);
    else nextByItself(this, value);
  }

  modify(recipe: Recipe<T>): void {
    write(this, () => this.cell.write(edit(() => this.value, recipe)));
  }

  override error(error: unknown): void {
    this.next(new Failure(undrafted(error)) as T);
  }

  override complete(): void {
    write(this, () =>
      sendEvent(() => {
        this.#view.completed = true;
        super.complete();
        this.cell.publish(COMPLETION);
      }),
    );
  }

  override unsubscribe(): void {
    this.complete();
  }
}

// In `next`, this closure would be paid for on every write.
function nextByItself<T>(subject: State<T>, value: T): void {
  write(subject, () => subject.next(value));
}
