import { describe, forAll } from '../engine/errors.js';
import { asOldAs, timeOfBirth } from '../engine/past.js';
import { listingInteractors } from '../flow/interactor.js';
import { assertToken, type Resolver, type Token } from './token.js';

type AnyToken = { readonly name: string };

interface Instance {
  readonly value: unknown;
  /** Its own token and all that it was built from, however indirectly, each with the container that provided it. */
  readonly providers: ReadonlyMap<AnyToken, Container>;
}

/** Builds dependencies when they are first needed, once each. */
export class Container implements Resolver {
  readonly #factories = new Map<AnyToken, (dependencies: Resolver) => unknown>();
  readonly #instances = new Map<AnyToken, Instance>();
  /** The values of the instances. It outlasts `dispose`, so that a child can still tell what is not its own. */
  readonly #built = new WeakSet<object>();
  /** This container and its ancestors, nearest first. */
  #lineage: readonly Container[] = [this];
  /** The tokens whose factories are running, outermost first. */
  readonly #chain: AnyToken[] = [];
  readonly #born = timeOfBirth();
  #disposed = false;

  protected get [Symbol.toStringTag](): string {
    return 'Container';
  }

  /** Says how to build what `token` stands for. It can be replaced until it has been used. */
  provide<T>(token: Token<T>, factory: (dependencies: Resolver) => NoInfer<T>): this {
    assertToken(token);
    if (typeof factory !== 'function') {
      throw new Error(`${token.name} needs a factory, but got ${describe(factory)}. Pass () => value.`);
    }
    if (this.#instances.has(token)) {
      throw new Error(`${token.name} is already in use. Provide it before the first get, or in a child container.`);
    }
    this.#factories.set(token, factory);
    return this;
  }

  /** The dependency that `token` stands for. A missing or circular one throws an error that names the chain. */
  get<T>(token: Token<T>): T {
    return this.#resolve(token).value as T;
  }

  /** A container that can override this one's tokens. It shares all else, except what is built from an override. */
  child(): Container {
    const child = new Container();
    child.#lineage = [child, ...this.#lineage];
    return child;
  }

  /** Calls `dispose()`, or else `stop()`, on what this container built, newest first. It cannot be used afterwards. */
  dispose(): void {
    const ancestors = this.#lineage.slice(1);
    const values = new Set([...this.#instances.values()].map(({ value }) => value));
    // A factory may just pass on another token's value. That is disposed once, and by the container that built it.
    const own = [...values].filter(isObject).filter((value) => !ancestors.some((each) => each.#built.has(value)));
    this.#disposed = true;
    this.#instances.clear();
    forAll(own.reverse() as { dispose?: unknown; stop?: unknown }[], (value) => {
      const end = value.dispose ?? value.stop;
      if (typeof end === 'function') end.call(value);
    });
  }

  #providerOf(token: AnyToken): Container | undefined {
    return this.#lineage.find((container) => container.#factories.has(token));
  }

  #resolve<T>(token: Token<T>): Instance {
    assertToken(token);
    for (const container of this.#lineage) {
      if (container.#disposed) {
        throw new Error(`Cannot get ${token.name}: the container is disposed. Create a new one.`);
      }
      const instance = container.#instances.get(token);
      if (instance && (container === this || this.#wouldBuildAlike(instance))) return instance;
    }
    const path = [...this.#chain, token].map(({ name }) => name).join(' → ');
    const provider = this.#providerOf(token);
    if (!provider) throw new Error(`Missing dependency: ${path}. Call container.provide(${token.name}, factory).`);
    if (this.#chain.includes(token)) {
      throw new Error(`Circular dependency: ${path}. Move what they share to a token of its own.`);
    }
    this.#chain.push(token);
    try {
      return this.#build(token, provider);
    } finally {
      this.#chain.pop();
    }
  }

  #wouldBuildAlike({ providers }: Instance): boolean {
    return [...providers].every(([token, provider]) => this.#providerOf(token) === provider);
  }

  // An instance lives in the nearest container that had a part in it, so a child's override never reaches its parent.
  #build(token: AnyToken, provider: Container): Instance {
    const providers = new Map([[token, provider]]);
    const dependencies: Resolver = {
      get: <T>(needed: Token<T>): T => {
        const instance = this.#resolve(needed);
        instance.providers.forEach((container, indirect) => providers.set(indirect, container));
        return instance.value as T;
      },
    };
    const make = (): unknown => listingInteractors(undefined, () => provider.#factories.get(token)!(dependencies));
    const findHome = (): Container => this.#lineage.find((each) => [...providers.values()].includes(each))!;
    const value = asOldAs(() => findHome().#born, make);
    const home = findHome();
    // A factory may keep its argument and ask later. It must not then reach, or keep alive, the child that asked first.
    dependencies.get = home.get.bind(home);
    const instance = { value, providers };
    home.#instances.set(token, instance);
    if (isObject(value)) home.#built.add(value);
    return instance;
  }
}

function isObject(value: unknown): value is object {
  return Object(value) === value;
}
