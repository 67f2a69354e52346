import {
  type ComponentInternalInstance,
  getCurrentInstance,
  onActivated,
  onDeactivated,
  onMounted,
  onUnmounted,
  queuePostFlushCb,
  type Ref,
  shallowRef,
  watchPostEffect,
} from 'vue';

/** One for each component, because a hook cannot be taken back when a shorter scope ends. */
const known = new WeakMap<ComponentInternalInstance, Ref<boolean>>();

/**
 * False while the current component waits to mount or is hidden by `<KeepAlive>`. It is true where there is no
 * component, and so for a scope that has outlived its own.
 */
export function useShown(): Readonly<Ref<boolean>> {
  const instance = getCurrentInstance();
  if (!instance) return shallowRef(true);
  const isShown = (): boolean => instance.isMounted && !isHidden(instance);
  const shown = known.get(instance) ?? shallowRef(isShown());
  const update = (): void => void (shown.value = isShown());
  if (!known.has(instance)) {
    known.set(instance, shown);
    onMounted(update);
    onActivated(update);
    onDeactivated(() => (shown.value = false));
    onUnmounted(() => (shown.value = true));
  }
  // Vue can miss an `onMounted` that is called as late as in `onBeforeMount`. This comes just after those hooks.
  if (!instance.isMounted) watchPostEffect(() => queuePostFlushCb(update));
  return shown;
}

function isHidden(instance: ComponentInternalInstance | null): boolean {
  return !!instance && (instance.isDeactivated || isHidden(instance.parent));
}
