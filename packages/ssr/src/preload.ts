import type { BuiltModule, Module, ModuleDefinition, Resolver } from 'planflow';
import { describe } from '../../core/src/internal.js';
import { Loads } from './loads.js';
import { pack, type Preloaded } from './preloaded.js';
import { claimForLoading } from './sharing.js';
import { transfersIn } from './transfer.js';

interface PreloadOptions {
  /** Cancels the loads, and rejects with its reason. */
  readonly signal?: AbortSignal | undefined;
}

/**
 * Builds a module, runs the loads that it and its owned modules `transfer`, and disposes it. The module is never
 * started. Give the result to `useModule`, with the same input.
 */
export async function preload<Input>(
  definition: ModuleDefinition<unknown, Input>,
  ...[container, input, options]: undefined extends Input
    ? [container?: Resolver, input?: NoInfer<Input>, options?: PreloadOptions]
    : [container: Resolver | undefined, input: NoInfer<Input>, options?: PreloadOptions]
): Promise<Preloaded> {
  if (!definition?.build) throw new Error(`preload got ${describe(definition)}. Pass the result of defineModule.`);
  const signal = options?.signal;
  signal?.throwIfAborted();
  const module: Module<unknown> & Partial<BuiltModule<unknown>> = (
    definition as ModuleDefinition<unknown, unknown>
  ).build(container, input);
  const transfers = transfersIn(module);
  // Before the `try`: disposing could cancel the work of the request that shares the state.
  claimForLoading(transfers, module);
  const loads = new Loads(transfers, module);
  try {
    const failed = await unlessAborted(() => loads.run(), signal);
    const parcels = transfers.map((each, i) => ({ data: each.read(), failed: failed[i]! }));
    return pack(parcels, input);
  } finally {
    loads.close();
    if (module.dispose) module.dispose();
    else module.stop();
  }
}

function unlessAborted<T>(work: () => Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal!.reason);
    signal?.addEventListener('abort', abort);
    void work()
      .then(resolve, reject)
      .finally(() => signal?.removeEventListener('abort', abort));
  });
}
