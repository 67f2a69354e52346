import { BehaviorSubject, type Subscription } from 'rxjs';
import { Cell, COMPLETION, Failure } from '../engine/cell.js';
import { edit, type Recipe } from './draft.js';
import { afterValues, isWriting, write } from '../engine/transaction.js';
import { type ObservableValue, type SubscribeArguments, unwrap, Value } from './value.js';

/** A `BehaviorSubject` whose writes belong to the action that makes them. */
export interface State<T> extends BehaviorSubject<T> {
  /** Writes the value as `recipe` edits a draft of it. Class instances inside the value are not drafted. */
  modify(recipe: Recipe<T>): void;
  /** The read-only view of this state: the same object every time. */
  asObservable(): ObservableValue<T>;
}

/** Creates a writable value. Writing one that is `Object.is`-equal to the current one notifies nobody. */
export function state<T>(initial: T): State<T> {
  return new StateSubject(initial);
}

// The cell holds the value and the subscribers, so this overrides every public member that would touch RxJS's own.
class StateSubject<T> extends BehaviorSubject<T> implements State<T> {
  declare readonly cell: Cell<T>;
  readonly #view: Value<T>;
  #completed = false;

  constructor(initial: T) {
    super(undefined as T);
    this.cell = new Cell(initial);
    this.#view = new Value(this.cell);
  }

  get [Symbol.toStringTag](): string {
    return 'State';
  }

  override get value(): T {
    return unwrap(this.cell.current);
  }

  override get observed(): boolean {
    return !!this.cell.first;
  }

  override getValue(): T {
    return this.value;
  }

  override asObservable(): ObservableValue<T> {
    return this.#view;
  }

  override subscribe(...observer: SubscribeArguments<T>): Subscription {
    return this.#completed ? super.subscribe(...(observer as [])) : this.#view.subscribe(...observer);
  }

  override next(value: T): void {
    if (isWriting()) this.cell.set(value);
    else write(this.next.bind(this, value)); // A closure here would be paid for on every write.
  }

  modify(recipe: Recipe<T>): void {
    write(() => this.cell.set(edit(this.value, recipe)));
  }

  override error(error: unknown): void {
    this.next(new Failure(error) as T);
  }

  override complete(): void {
    write(() =>
      afterValues(() => {
        this.#completed = true;
        super.complete();
        this.cell.publish(COMPLETION);
      }),
    );
  }

  override unsubscribe(): void {
    this.complete();
  }
}
