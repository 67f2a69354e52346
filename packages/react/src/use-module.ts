import type { ModuleDefinition } from 'planflow';
import type { Preloaded } from 'planflow/ssr';
import { useContext, useEffect, useInsertionEffect, useRef } from 'react';
import { asBrowser } from '../../core/src/internal.js';
import { MountedModule } from '../../shared/src/binding/mounted-module.js';
import { ContainerContext } from './container.js';
import { useHydration } from './hydration.js';

/** React stops a render loop at 50, with an error that does not name the cause. */
const MAX_DEFINITION_CHANGES = 20;

/**
 * Builds a module, starts and stops it with the component, and returns its parts. It is built anew when `input` changes
 * by value. Functions in `input` are not compared, and the module always calls the newest. `preloaded` is what
 * `preload` gave for the same input: the first render has its state, and a newer one is restored after the commit.
 */
export function useModule<Parts, Input>(
  definition: ModuleDefinition<Parts, Input>,
  ...[input, preloaded]: undefined extends Input
    ? [input?: NoInfer<Input>, preloaded?: Preloaded | null]
    : [input: NoInfer<Input>, preloaded?: Preloaded | null]
): Parts {
  const request = { definition, container: useContext(ContainerContext), input: input as Input };
  // A ref, because Fast Refresh keeps those and drops memos. Building has no side effects, so a render may do it.
  const committed = useRef<{ mounted: MountedModule<Parts, Input>; definition: unknown; changes: number }>(undefined);
  const hydrates = useHydration();
  const build = (): MountedModule<Parts, Input> =>
    new MountedModule(request).receive(preloaded, hydrates ? 'hydrating' : 'rendering');
  const last = committed.current;
  const mounted = last?.mounted.fits(request) ? last.mounted : hydrates ? build() : asBrowser(build);

  const changes = last && last.definition !== definition ? last.changes + 1 : 0;
  if (changes > MAX_DEFINITION_CHANGES) {
    throw new Error('useModule got a new definition on every render. Call defineModule outside the component.');
  }

  useInsertionEffect(() => {
    committed.current = { mounted, definition, changes };
    mounted.adoptFunctionsOf(request.input);
  });

  useEffect(() => void mounted.receive(preloaded, 'committed'), [mounted, preloaded]);

  const { module } = mounted;
  useEffect(() => {
    module.start();
    return () => module.stop();
  }, [module]);

  return module.parts;
}
