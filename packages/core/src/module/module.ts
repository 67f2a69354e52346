import type { Observable, Unsubscribable } from 'rxjs';
import type { Interactor } from '../flow/interactor.js';
import { contain, describe, forAll } from '../engine/errors.js';
import { clock } from '../engine/transaction.js';
import type { Resolver } from './token.js';

/** One built feature, with a lifetime. */
export interface Module<Parts> {
  /** What the definition returned. */
  readonly parts: Parts;
  /** Connects each `scope.on`, starts the child modules, then runs each `onStart`. It does nothing if already started. */
  start(): void;
  /** Undoes `start`, and cancels the owned interactors. State survives, and the module can start again. */
  stop(): void;
  /** Resolves when no owned interactor or child module has a run left. */
  settled(): Promise<void>;
}

type Cancellable = Pick<Interactor<never>, 'cancel' | 'settled'>;

/** What a definition uses to get its dependencies and to tie work to its module's lifetime. */
export interface ModuleScope extends Resolver {
  /** Returns `owned`, an interactor that is cancelled on `stop`, or a child module that starts and stops with this one. */
  own<T extends Cancellable | Module<unknown>>(owned: T): T;
  /** Runs `effect` on each start. If it returns a function or a `Subscription`, that is its teardown. */
  onStart(effect: () => unknown): void;
  /** Calls `handler` with each emission of `source` while the module is started. */
  on<T>(source: Observable<T>, handler: (value: T) => void): void;
}

/** The recipe for a module. */
export interface ModuleDefinition<Parts, Input = void> {
  /** Wires a new module, with no side effects. The container is needed only if it has dependencies. */
  readonly build: (
    ...args: undefined extends Input
      ? [container?: Resolver, input?: Input]
      : [container: Resolver | undefined, input: Input]
  ) => Module<Parts>;
}

/** Defines a module: the one place that wires a feature. */
export function defineModule<Parts, Input = void>(
  wire: (scope: ModuleScope, input: Input) => Parts,
): ModuleDefinition<Parts, Input> {
  return { build: (...[container, input]) => new WiredModule((scope) => wire(scope, input as Input), container) };
}

class WiredModule<Parts> implements Module<Parts> {
  readonly parts: Parts;
  readonly #connections: (() => Unsubscribable)[] = [];
  readonly #effects: (() => unknown)[] = [];
  readonly #children: Module<unknown>[] = [];
  readonly #interactors: Cancellable[] = [];
  /** The teardowns of the present run. There are none to collect while the module is stopped. */
  #teardowns: (() => void)[] | undefined;

  constructor(wire: (scope: ModuleScope) => Parts, container: Resolver | undefined) {
    let building = true;
    const add = <T>(list: T[], item: T, name: string): void => {
      if (!building) {
        throw new Error(`scope.${name} was called after the module was built. Call it in the definition's body.`);
      }
      list.push(item);
    };
    this.parts = wire({
      get(token) {
        if (container) return container.get(token);
        throw new Error(
          `The module needs ${token?.name}, but has no container. Pass one to build, or provide one above the component.`,
        );
      },
      own: (owned) => {
        if (!owned?.settled) throw new Error(`scope.own got ${describe(owned)}. Pass an interactor or a built module.`);
        if ('cancel' in owned) add<Cancellable>(this.#interactors, owned, 'own');
        else add<Module<unknown>>(this.#children, owned, 'own');
        return owned;
      },
      onStart: (effect) => add(this.#effects, effect, 'onStart'),
      on: (source, handler) => add(this.#connections, () => source.subscribe(handler), 'on'),
    });
    building = false;
  }

  get [Symbol.toStringTag](): string {
    return 'Module';
  }

  start(): void {
    if (this.#teardowns) return;
    const teardowns: (() => void)[] = (this.#teardowns = []);
    const startChildren = this.#children.map((child) => () => child.start());
    try {
      for (const step of [...this.#connections, ...startChildren, ...this.#effects]) {
        const teardown = toTeardown(step());
        // The step itself may have stopped the module.
        if (this.#teardowns !== teardowns) return teardown?.();
        if (teardown) teardowns.push(teardown);
      }
    } catch (error) {
      contain(() => this.stop());
      throw error;
    }
  }

  stop(): void {
    const steps = [
      ...(this.#teardowns ?? []).reverse(),
      ...this.#children.map((child) => () => child.stop()),
      // Last, so that nothing that a teardown starts is left running.
      ...this.#interactors.map((interactor) => () => interactor.cancel()),
    ];
    this.#teardowns = undefined;
    forAll(steps, (step) => step());
  }

  async settled(): Promise<void> {
    const owned = [...this.#interactors, ...this.#children];
    // The end of one interactor's work may start another's, so this waits again if anything has happened meanwhile.
    let before;
    do {
      before = clock;
      await Promise.all(owned.map((each) => each.settled()));
    } while (before !== clock);
  }
}

function toTeardown(result: unknown): (() => void) | undefined {
  if (typeof result === 'function') return result as () => void;
  const subscription = result as Partial<Unsubscribable> | undefined;
  return subscription?.unsubscribe?.bind(subscription);
}
