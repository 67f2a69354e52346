import type { Unsubscribable } from 'rxjs';
import { describe } from '../engine/errors.js';
import type { BuildScope, Cancellable, Module } from './module.js';
import type { Resolver } from './token.js';

/** What a definition has tied to its module's lifetime, and the scope through which it does so. */
export class Wiring {
  readonly connections: (() => Unsubscribable)[] = [];
  readonly effects: (() => unknown)[] = [];
  readonly children: Module<unknown>[] = [];
  readonly shared: Module<unknown>[] = [];
  readonly interactors: (Cancellable & { dispose?: unknown })[] = [];
  /** The interactors that the definition made itself. Any other may have more users, and is not this module's to dispose. */
  readonly made = new Set<unknown>();
  readonly scope: BuildScope;
  #closed = false;

  constructor(container: Resolver | undefined) {
    this.scope = {
      get: (token) => {
        if (!container) {
          throw new Error(
            `The module needs ${token?.name}, but has no container. Pass one to build, or provide one above the component.`,
          );
        }
        return container.get(token);
      },
      own: (owned) => {
        if (!owned?.settled) throw new Error(`scope.own got ${describe(owned)}. Pass an interactor or a built module.`);
        if ('cancel' in owned) this.#add<Cancellable>(this.interactors, owned, 'own');
        else this.#add<Module<unknown>>(this.children, owned, 'own');
        return owned;
      },
      use: (shared) => {
        if (!shared?.start || !shared.settled) {
          throw new Error(`scope.use got ${describe(shared)}. Pass a built module, such as scope.get(token).`);
        }
        this.#add<Module<unknown>>(this.shared, shared, 'use');
        return shared.parts;
      },
      onStart: (effect) => this.#add(this.effects, effect, 'onStart'),
      on: (source, handler) => this.#add(this.connections, () => source.subscribe(handler), 'on'),
    };
  }

  /** Ends the building. From here on, the scope only gives dependencies. */
  close(): void {
    this.#closed = true;
  }

  #add<T>(list: T[], item: T, name: string): void {
    if (this.#closed) {
      throw new Error(`scope.${name} was called after the module was built. Call it in the definition's body.`);
    }
    list.push(item);
  }
}
