import type { ModuleDefinition } from 'planflow';
import {
  computed,
  getCurrentInstance,
  type MaybeRefOrGetter,
  onActivated,
  onDeactivated,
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
import { requireScope } from './setup.js';

/**
 * Builds a module, starts and stops it with the component, and returns a ref of its parts. It is built anew when
 * `input` changes by value. Functions in `input` are not compared, and the module always calls the newest.
 */
export function useModule<Parts, Input>(
  definition: MaybeRefOrGetter<ModuleDefinition<Parts, Input>>,
  ...[input]: undefined extends Input
    ? [input?: MaybeRefOrGetter<NoInfer<Input>>]
    : [input: MaybeRefOrGetter<NoInfer<Input>>]
): Readonly<ShallowRef<Parts>> {
  requireScope('useModule');
  const container = nearestContainer();
  // The copy reads all of a reactive input, so that a change anywhere in it is seen, and it leaves the proxies behind.
  const ask = (): Request<Parts, Input> => ({
    definition: toValue(definition),
    container,
    input: copy(toValue(input) as Input),
  });
  const request = shallowRef(ask());
  const mounted = shallowRef(new MountedModule(request.value));
  const active = shallowRef(false);

  // Three steps in one flush. The first waits for the render, by which time a page that is being left is inactive, and
  // so does not rebuild for the next route. The last waits until useSubscription has moved to the new parts.
  watch(ask, (asked) => (request.value = asked), { flush: 'post' });
  watch([request, active], () => {
    if (mounted.value.fits(request.value)) mounted.value.adoptFunctionsOf(request.value.input);
    else if (active.value) {
      const previous = mounted.value;
      mounted.value = new MountedModule(request.value);
      previous.module.stop();
    }
  });
  watch([mounted, active], () => active.value && mounted.value.module.start(), { flush: 'post' });

  const start = (): void => {
    mounted.value.module.start();
    active.value = true;
  };
  const stop = (): void => {
    active.value = false;
    mounted.value.module.stop();
  };
  onScopeDispose(stop);
  if (getCurrentInstance()) {
    onMounted(start);
    onActivated(() => (active.value = true));
    onDeactivated(stop);
  } else start();

  return computed(() => mounted.value.module.parts) as unknown as Readonly<ShallowRef<Parts>>;
}
