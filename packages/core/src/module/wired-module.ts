import type { Unsubscribable } from 'rxjs';
import { contain, forAll } from '../engine/errors.js';
import { clock } from '../engine/transaction.js';
import { listingInteractors } from '../flow/interactor.js';
import type { BuildScope, BuiltModule, Module } from './module.js';
import type { Resolver } from './token.js';
import { Wiring } from './wiring.js';

type Step = () => void;

/** For each shared module that no definition built, one that owns it and counts its users. */
const keepers = new WeakMap<Module<unknown>, WiredModule<unknown>>();

/** A module's lifetime. It runs while it is held: by a call of `start`, or by a started module that uses it. */
export class WiredModule<Parts> implements BuiltModule<Parts> {
  readonly parts: Parts;
  readonly #container: Resolver | undefined;
  readonly #wiring: Wiring;
  readonly #shared: WiredModule<unknown>[];
  /** The module itself stands for a call of `start`. */
  readonly #holders = new Set<Module<unknown>>();
  /** The teardowns of the present run. There are none to collect while the module is stopped. */
  #teardowns: Step[] | undefined;
  #stopping = false;
  #disposed = false;

  constructor(wire: (scope: BuildScope) => Parts, container?: Resolver) {
    this.#container = container;
    this.#wiring = new Wiring(container);
    this.parts = listingInteractors(this.#wiring.made, () => wire(this.#wiring.scope));
    this.#wiring.close();
    this.#shared = this.#wiring.shared.map(keeperOf);
  }

  static wiringOf(module: WiredModule<unknown>): Wiring {
    return module.#wiring;
  }

  get [Symbol.toStringTag](): string {
    return 'Module';
  }

  start(): void {
    this.#hold(this);
  }

  stop(): void {
    this.#holders.delete(this);
    if (!this.#holders.size) this.#shutDown();
  }

  dispose(): void {
    if (this.#disposed) return;
    this.#disposed = true;
    this.#holders.clear();
    const { interactors, children, shared, made, scope } = this.#wiring;
    const own = new Set([
      ...[...children, ...shared].filter((module) => module instanceof WiredModule && module.#container === scope),
      ...interactors.filter((interactor) => made.has(interactor)),
    ]) as Set<{ dispose?: unknown }>;
    takeAll([
      () => this.#shutDown(),
      ...[...own].map((each) => () => typeof each.dispose === 'function' && each.dispose()),
    ]);
  }

  async settled(): Promise<void> {
    const all = [...this.#wiring.interactors, ...this.#wiring.children, ...this.#shared];
    // The end of one interactor's work may start another's, so this waits again if anything has happened meanwhile.
    let before;
    do {
      before = clock;
      await Promise.all(all.map((each) => each.settled()));
    } while (before !== clock);
  }

  #hold(holder: Module<unknown>): void {
    if (this.#disposed) return;
    this.#holders.add(holder);
    this.#startIfHeld();
  }

  #letGo(holder: Module<unknown>): void {
    if (this.#holders.delete(holder) && !this.#holders.size) this.#shutDown();
  }

  #startIfHeld(): void {
    if (!this.#holders.size || this.#teardowns || this.#stopping) return;
    const { connections, children, effects } = this.#wiring;
    const teardowns: Step[] = (this.#teardowns = []);
    const steps = [
      ...connections,
      ...this.#shared.map((shared) => () => shared.#hold(this)),
      ...children.map((child) => () => child.start()),
      ...effects,
    ];
    try {
      for (const step of steps) {
        const teardown = toTeardown(step());
        // The step itself may have stopped the module.
        if (this.#teardowns !== teardowns) return teardown?.();
        if (teardown) teardowns.push(teardown);
      }
    } catch (error) {
      this.#holders.clear();
      contain(() => this.#shutDown());
      throw error;
    }
  }

  // A start that is asked for on the way waits until the end, or the remaining steps would undo a part of it.
  #shutDown(): void {
    if (this.#stopping) return;
    const { children, interactors } = this.#wiring;
    const teardowns = this.#teardowns ?? [];
    this.#teardowns = undefined;
    this.#stopping = true;
    takeAll([
      ...teardowns.reverse(),
      ...children.map((child) => () => child.stop()),
      ...this.#shared.map((shared) => () => shared.#letGo(this)),
      // After the others, so that nothing that a teardown starts is left running.
      ...interactors.map((interactor) => () => interactor.cancel()),
      () => {
        this.#stopping = false;
        this.#startIfHeld();
      },
    ]);
  }
}

function keeperOf(shared: Module<unknown>): WiredModule<unknown> {
  if (shared instanceof WiredModule) return shared;
  if (!keepers.has(shared)) keepers.set(shared, new WiredModule((scope) => scope.own(shared)));
  return keepers.get(shared)!;
}

function takeAll(steps: Step[]): void {
  forAll(steps, (step) => step());
}

function toTeardown(result: unknown): Step | undefined {
  if (typeof result === 'function') return result as Step;
  const subscription = result as Partial<Unsubscribable> | undefined;
  return subscription?.unsubscribe?.bind(subscription);
}
