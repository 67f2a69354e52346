import {
  type ComponentInternalInstance,
  getCurrentInstance,
  getCurrentScope,
  onBeforeMount,
  onMounted,
  onScopeDispose,
  type Ref,
  shallowRef,
  watch,
} from 'vue';
import { noteHydratingCommit, noteHydratingRender, noteMounted } from '../../core/src/internal.js';
import { isServerRender } from './setup.js';
import { useShown } from './shown.js';

/** The hydrating components whose render and mount the engine learns of. */
const followed = /* @__PURE__ */ new WeakSet<ComponentInternalInstance>();

const noteRender = (): void => noteHydratingRender(followRender);
const noteLeft = (): void => noteMounted(-1);

/**
 * In a component that hydrates, a ref that is true until it has mounted. The engine learns of the render and of the
 * mount.
 */
export function useHydration(): Readonly<Ref<boolean>> | undefined {
  const instance = getCurrentInstance();
  if (!instance || isServerRender()) return undefined;
  const hydrates = isHydrating(instance) ? followUntilShown(instance) : undefined;
  if (getCurrentScope()) {
    noteMounted(1);
    onScopeDispose(noteLeft);
  }
  return hydrates;
}

function followUntilShown(instance: ComponentInternalInstance): Ref<boolean> {
  const hydrates = shallowRef(true);
  const end = (): void => {
    noteHydratingCommit();
    hydrates.value = false;
  };
  follow(instance);
  watch(useShown(), end, { flush: 'sync', once: true });
  return hydrates;
}

function follow(instance: ComponentInternalInstance): void {
  followed.add(instance);
  noteRender();
  onBeforeMount(noteRender, instance); // An async setup may have written since.
}

/** Whether a component is hydrating. The engine asks when a store is made or written, which takes no composable. */
function followRender(): boolean {
  const instance = getCurrentInstance();
  if (!instance || !isHydrating(instance)) return false;
  if (!followed.has(instance)) {
    follow(instance);
    onMounted(noteHydratingCommit, instance);
  }
  return true;
}

function isHydrating(instance: ComponentInternalInstance): boolean {
  return !instance.isMounted && isOnPage(instance);
}

// Vue hydrates a component that has an element before it is mounted. So has a cached node that is mounted again, but
// that element has left the app's tree.
function isOnPage({ vnode, root }: ComponentInternalInstance): boolean {
  const tree: unknown = vnode.el?.getRootNode?.();
  return !!tree && (vnode.el!.isConnected || tree === root.vnode.el?.getRootNode());
}
