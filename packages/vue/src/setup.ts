import { getCurrentScope, hasInjectionContext, inject, ssrContextKey } from 'vue';

/** Refuses a call that nothing would ever clean up after. */
export function requireScope(name: string): void {
  if (!getCurrentScope()) {
    throw new Error(
      `${name} was called with no active scope, so it could never stop. Call it in setup or an effectScope.`,
    );
  }
}

/** Whether this is a render on the server, where components are never unmounted. */
export function isServerRender(): boolean {
  return hasInjectionContext() && !!inject(ssrContextKey, null);
}
