import type { Module, ModuleDefinition, Resolver, Token } from 'planflow';
import { type Delivery, transfersOf } from '../../../core/src/internal.js';
import { copy } from '../data/copy.js';
import { tagOf } from '../data/plain.js';
import { sameData } from '../data/same-data.js';

/** What a component asks for. */
export interface Request<Parts, Input> {
  readonly definition: ModuleDefinition<Parts, Input>;
  readonly container: Resolver | undefined;
  readonly input: Input;
}

/** A component's module, with what it was built from. */
export class MountedModule<Parts, Input> {
  readonly module: Module<Parts>;
  readonly #built: Request<Parts, Input>;
  #newest: Input;
  #preloaded: unknown;

  /** `around` makes each call of a function in the input. */
  constructor(request: Request<Parts, Input>, around = (call: () => unknown): unknown => call()) {
    if (!request.definition?.build) throw new Error('useModule needs a definition. Pass the result of defineModule.');
    this.#newest = request.input;
    this.#built = { ...request, input: copy(request.input) };
    // A proxy and not a wrapper, so that a task or a use case keeps its properties.
    const input = copy(request.input, (leaf, path) =>
      typeof leaf === 'function'
        ? new Proxy(leaf, { apply: (_, __, args) => around(() => this.#callNewest(path, args)) })
        : leaf,
    );
    this.module = (request.definition as ModuleDefinition<Parts, unknown>).build(request.container, input);
  }

  /** Whether this module is still the one that `request` asks for. */
  fits({ definition, container, input }: Request<Parts, Input>): boolean {
    const built = this.#built;
    return definition === built.definition && container === built.container && sameData(input, built.input);
  }

  /** Has the functions of the module's input call those of this one, which must fit. */
  adoptFunctionsOf(input: Input): void {
    this.#newest = input;
  }

  /** Gives the module what `preload` made, unless it has had that already. */
  receive(preloaded: unknown, phase: Delivery['phase']): this {
    if (preloaded == null || sameData(preloaded, this.#preloaded)) return this;
    transfersOf(this.module)[0]?.deliver(this.module, { preloaded, input: this.#built.input, phase });
    this.#preloaded = preloaded;
    return this;
  }

  #callNewest(path: readonly unknown[], args: unknown[]): unknown {
    let owner: unknown;
    let member: unknown = this.#newest;
    for (const key of path) {
      owner = member;
      member =
        tagOf(owner) === 'Map'
          ? (owner as Map<unknown, unknown>).get(key)
          : Reflect.get(owner as object, key as string);
    }
    return Reflect.apply(member as () => unknown, owner, args);
  }
}

export function resolve<T>(container: Resolver | undefined, token: Token<T>, remedy: string): T {
  if (!container) throw new Error(`useDependency(${token?.name}) found no container. ${remedy}`);
  return container.get(token);
}
