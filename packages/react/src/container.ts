import type { Container, Token } from 'planflow';
import { createContext, createElement, type ReactElement, type ReactNode, useContext } from 'react';
import { asBrowser } from '../../core/src/internal.js';
import { resolve } from '../../shared/src/binding/mounted-module.js';
import { useHydration } from './hydration.js';

export const ContainerContext = /* @__PURE__ */ createContext<Container | undefined>(undefined);

/** Gives `container` to the modules and components below it. */
export function ContainerProvider(props: { container: Container; children?: ReactNode }): ReactElement {
  useHydration(); // The parts that hydrate first may write to a dependency, and read none.
  return createElement(ContainerContext.Provider, { value: props.container }, props.children);
}

/** The dependency that `token` stands for, from the nearest container. */
export function useDependency<T>(token: Token<T>): T {
  const container = useContext(ContainerContext);
  const get = (): T => resolve(container, token, 'Wrap the app in <ContainerProvider container={…}>.');
  return useHydration() ? get() : asBrowser(get);
}
