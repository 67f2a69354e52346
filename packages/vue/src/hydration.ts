import {
  type ComponentInternalInstance,
  getCurrentInstance,
  onBeforeMount,
  onScopeDispose,
  type Ref,
  shallowRef,
  watch,
} from 'vue';
import { noteHydratingCommit, noteHydratingRender, noteMounted, noteServerRender } from '../../core/src/internal.js';
import { isServerRender } from './setup.js';
import { useShown } from './shown.js';

/**
 * In a component that hydrates, a ref that is true until it has mounted. The engine learns of the render and of the
 * mount.
 */
export function useHydration(): Readonly<Ref<boolean>> | undefined {
  if (isServerRender()) noteServerRender();
  if (!isHydrating()) return undefined;
  const hydrates = shallowRef(true);
  const end = (): void => {
    noteHydratingCommit();
    hydrates.value = false;
  };
  noteHydratingRender(isHydrating);
  noteMounted(1);
  onScopeDispose(() => noteMounted(-1), true);
  onBeforeMount(() => noteHydratingRender(isHydrating)); // An async setup may have written since.
  watch(useShown(), end, { flush: 'sync', once: true });
  return hydrates;
}

function isHydrating(): boolean {
  const instance = getCurrentInstance();
  return !!instance && !instance.isMounted && isOnPage(instance);
}

// Vue hydrates a component that has an element before it is mounted. So has a cached node that is mounted again, but
// that element has left the app's tree.
function isOnPage({ vnode, root }: ComponentInternalInstance): boolean {
  const tree: unknown = vnode.el?.getRootNode?.();
  return !!tree && (vnode.el!.isConnected || tree === root.vnode.el?.getRootNode());
}
