import type { Observable } from 'rxjs';
import type { Interactor } from '../flow/interactor.js';
import { watchWiring } from '../warnings/modules.js';
import type { Resolver } from './token.js';
import { WiredModule } from './wired-module.js';

/** A feature with a lifetime. A test can make one by hand. */
export interface Module<Parts> {
  /** What the definition returned. */
  readonly parts: Parts;
  /** Connects each `scope.on`, starts the child modules, then runs each `onStart`. It does nothing if already started. */
  start(): void;
  /** Undoes `start`, and cancels the owned interactors. State survives, and the module can start again. */
  stop(): void;
  /** Resolves when no interactor or module that it owns or uses has a run left. */
  settled(): Promise<void>;
}

/** A module that a definition has built. */
export interface BuiltModule<Parts> extends Module<Parts> {
  /** Stops it for good, and disposes its interactors and the children that were built with its scope. */
  dispose(): void;
}

/** What a module needs of an interactor. */
export type Cancellable = Pick<Interactor<never>, 'cancel' | 'settled'>;

/** What wiring uses to get its dependencies and to tie work to a module's lifetime. A test can make one by hand. */
export interface ModuleScope extends Resolver {
  /** Returns `owned`, an interactor that is cancelled on `stop`, or a child module that starts and stops with this one. */
  own<T extends Cancellable | Module<unknown>>(owned: T): T;
  /** Runs `effect` on each start. If it returns a function or a `Subscription`, that is its teardown. */
  onStart(effect: () => unknown): void;
  /** Calls `handler` with each emission of `source` while the module is started. */
  on<T>(source: Observable<T>, handler: (value: T) => void): void;
}

/** The scope that a definition gets. */
export interface BuildScope extends ModuleScope {
  /** Returns the parts of a shared module, which runs for as long as any of its users does. */
  use<Parts>(shared: Module<Parts>): Parts;
}

/** The recipe for a module. */
export interface ModuleDefinition<Parts, Input = void, Built extends Module<Parts> = Module<Parts>> {
  /** Wires a new module, with no side effects. The container is needed only if it has dependencies. */
  readonly build: (
    ...args: undefined extends Input
      ? [container?: Resolver, input?: Input]
      : [container: Resolver | undefined, input: Input]
  ) => Built;
}

/** Defines a module: the one place that wires a feature. */
export function defineModule<Parts, Input = void>(
  wire: (scope: BuildScope, input: Input) => Parts,
): ModuleDefinition<Parts, Input, BuiltModule<Parts>> {
  return {
    build(...[container, input]) {
      const module = new WiredModule((scope) => wire(scope, input as Input), container);
      if (process.env.NODE_ENV !== 'production') watchWiring(WiredModule.wiringOf(module), wire);
      return module;
    },
  };
}
