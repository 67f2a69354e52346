import type { Container, Token } from 'planflow';
import { getCurrentInstance, hasInjectionContext, inject, type InjectionKey, type Plugin, provide } from 'vue';
import { resolve } from '../../shared/src/binding/mounted-module.js';
import { useHydration } from './hydration.js';

const key: InjectionKey<Container> = /* @__PURE__ */ Symbol.for('planflow.container');

/** Vue's `inject` does not see what the same component provided. */
const providedHere = new WeakMap<object, Container>();

/** Gives `container` to a whole app: `app.use(containerPlugin(container))`. */
export function containerPlugin(container: Container): Plugin {
  return { install: (app) => void app.provide(key, container) };
}

/** Gives `container` to the rest of this component's setup, and to the components below it. */
export function provideContainer(container: Container): void {
  const instance = getCurrentInstance();
  if (!instance) {
    throw new Error('provideContainer was called outside a component. Call it in setup, or use containerPlugin.');
  }
  providedHere.set(instance, container);
  provide(key, container);
}

/** The dependency that `token` stands for, from the nearest container. */
export function useDependency<T>(token: Token<T>): T {
  useHydration(); // The parts that hydrate first may write to a dependency, and read none.
  return resolve(nearestContainer(), token, 'Call app.use(containerPlugin(container)) or provideContainer(container).');
}

export function nearestContainer(): Container | undefined {
  const instance = getCurrentInstance();
  return (instance && providedHere.get(instance)) ?? (hasInjectionContext() ? inject(key, undefined) : undefined);
}
