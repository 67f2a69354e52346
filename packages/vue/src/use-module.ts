import type { ModuleDefinition } from 'planflow';
import type { Preloaded } from 'planflow/ssr';
import {
  computed,
  getCurrentInstance,
  type MaybeRefOrGetter,
  onMounted,
  onScopeDispose,
  type ShallowRef,
  shallowRef,
  toValue,
  watch,
} from 'vue';
import { copy } from '../../shared/src/data/copy.js';
import { MountedModule, type Request } from '../../shared/src/binding/mounted-module.js';
import { nearestContainer } from './container.js';
import { useHydration } from './hydration.js';
import { isServerRender, requireScope, untrackedInReaction } from './setup.js';
import { useShown } from './shown.js';

/**
 * Builds a module, runs it while its scope lasts and its component shows, and returns a ref of its parts. It is built anew when
 * `input` changes by value. Functions in `input` are not compared, and the module always calls the newest.
 * `preloaded` is what `preload` gave for the same input: the first render has its state, and a newer one is restored.
 */
export function useModule<Parts, Input>(
  definition: MaybeRefOrGetter<ModuleDefinition<Parts, Input>>,
  ...[input, preloaded]: undefined extends Input
    ? [input?: MaybeRefOrGetter<NoInfer<Input>>, preloaded?: MaybeRefOrGetter<Preloaded | null | undefined>]
    : [input: MaybeRefOrGetter<NoInfer<Input>>, preloaded?: MaybeRefOrGetter<Preloaded | null | undefined>]
): Readonly<ShallowRef<Parts>> {
  requireScope('useModule');
  const container = nearestContainer();
  // The copy reads all of a reactive input, so that a change anywhere in it is seen, and it leaves the proxies behind.
  const asked = computed((): Request<Parts, Input> => ({
    definition: toValue(definition),
    container,
    input: copy(toValue(input) as Input),
  }));
  const request = shallowRef(asked.value);
  const build = (phase: 'hydrating' | 'rendering'): MountedModule<Parts, Input> =>
    new MountedModule(request.value, untrackedInReaction).receive(toValue(preloaded), phase);
  const mounted = shallowRef(build(useHydration() ? 'hydrating' : 'rendering'));
  const shown = useShown();
  // A server runs no other kind of watcher, and `onServerPrefetch` fills the ref after the setup.
  if (isServerRender()) {
    watch(
      () => toValue(preloaded),
      (filled) => mounted.value.receive(filled, 'rendering'),
      { flush: 'sync' },
    );
  }

  // Three steps in one flush. The first waits for the render, by which time a page that is being left is hidden, and
  // so does not rebuild for the next route. The last waits until useSubscription has moved to the new parts.
  watch(asked, (newest) => (request.value = newest), { flush: 'post' });
  watch([request, shown], () => {
    if (mounted.value.fits(request.value)) mounted.value.adoptFunctionsOf(request.value.input);
    else if (shown.value) {
      const previous = mounted.value;
      mounted.value = build('rendering');
      previous.module.stop();
    }
  });
  // A start that throws is not tried again until the module has been stopped.
  let started: unknown;
  const start = (): void => {
    if (started !== mounted.value) (started = mounted.value).module.start();
  };
  const run = (): void => {
    mounted.value.receive(toValue(preloaded), 'committed');
    start();
  };
  watch([mounted, shown, () => toValue(preloaded)], () => shown.value && run(), { flush: 'post' });

  // Hiding and mounting do not wait for that flush.
  const stop = (): void => {
    started = undefined;
    mounted.value.module.stop();
  };
  watch(shown, (isShown) => isShown || stop(), { flush: 'sync' });
  onScopeDispose(stop);
  if (shown.value) start();
  else {
    // `onMounted` can count on a running module, even one that is about to be replaced. A page that is shown later cannot.
    let isPastMount = getCurrentInstance()?.isMounted;
    if (!isPastMount) onMounted(() => (isPastMount = true));
    watch(shown, () => (mounted.value.fits(asked.value) ? run() : isPastMount || start()), {
      flush: 'sync',
      once: true,
    });
  }

  return computed(() => mounted.value.module.parts) as unknown as Readonly<ShallowRef<Parts>>;
}
