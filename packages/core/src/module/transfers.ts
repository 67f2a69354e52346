// How `planflow/ssr` and the bindings find each other, so that an app without the first does not ship it.
import type { Module } from './module.js';
import { WiredModule } from './wired-module.js';

/** What a component hands to its module. */
export interface Delivery {
  readonly preloaded: unknown;
  readonly input: unknown;
  /** Whether the module is being built, in a render that hydrates or in another, or has been committed. */
  readonly phase: 'hydrating' | 'rendering' | 'committed';
}

/** The start effect that `transfer` adds to a module. */
export interface TransferEffect {
  (): unknown;
  /** Takes a delivery for the whole of `module`, so it is called on one effect only. */
  readonly deliver: (module: Module<unknown>, delivery: Delivery) => void;
}

/** The transfers of a module and of those that it owns, in an order that is the same for each build. */
export function transfersOf(module: Module<unknown>): TransferEffect[] {
  if (!(module instanceof WiredModule)) return [];
  const { effects, children } = WiredModule.wiringOf(module);
  return [...effects.filter((effect) => 'deliver' in effect), ...children.flatMap(transfersOf)] as TransferEffect[];
}

/** The interactors that a module makes or owns, with those of the modules that it owns or uses. */
export function interactorsOf(module: Module<unknown>): unknown[] {
  if (!(module instanceof WiredModule)) return [];
  const { made, interactors, children, shared } = WiredModule.wiringOf(module);
  return [...made, ...interactors, ...[...children, ...shared].flatMap(interactorsOf)];
}
