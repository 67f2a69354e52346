import type { BuiltModule, Module, ModuleDefinition, Resolver } from 'planflow';
import { describe, fieldsOf, isDataField } from '../../core/src/internal.js';
import { pack, type Preloaded } from './preloaded.js';
import { type Transfer, transfersIn } from './transfer.js';

interface PreloadOptions {
  /** Cancels the loads, and rejects with its reason. */
  readonly signal?: AbortSignal | undefined;
}

/** The request that each store and field was transferred in. */
const requests = /* @__PURE__ */ new WeakMap<object, object>();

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
  if (typeof document === 'undefined') claim(transfers, module);
  try {
    const outcomes = await unlessAborted(() => Promise.all(transfers.map(async (each) => each.load())), signal);
    const parcels = transfers.map((each, i) => ({ data: each.read(), failed: isUnfinished(outcomes[i]) }));
    return pack(parcels, input);
  } finally {
    if (module.dispose) module.dispose();
    else module.stop();
  }
}

// A container does not tell requests apart: sharing one by mistake is the very thing to catch.
function claim(transfers: readonly Transfer[], request: object): void {
  for (const { store, listed } of transfers) {
    const fields = fieldsOf(listed).map(({ field }) => field);
    for (const holder of [store, ...fields.filter(isDataField)]) {
      if ((requests.get(holder) ?? request) !== request) {
        throw new Error(
          `The store with ${Object.keys(listed).join(', ')} was preloaded twice, so its state is shared between users. ` +
            'Create it inside defineModule, or in a container that is made for each request and preloads it once.',
        );
      }
      requests.set(holder, request);
    }
  }
}

function isUnfinished(outcome: unknown): boolean {
  return outcome === 'failed' || outcome === 'cancelled' || outcome === 'dropped';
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
