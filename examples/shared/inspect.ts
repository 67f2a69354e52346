import type { Action, ModuleScope, Presenter, Store } from 'planflow';
import { connectDevtools } from 'planflow/devtools';

/** In development, shows a presenter in the Redux DevTools while its module runs. A production build drops this. */
export function inspect<A extends Action, S extends Store>(
  scope: ModuleScope,
  name: string,
  presenter: Presenter<A, S>,
): void {
  if (process.env.NODE_ENV !== 'production') scope.onStart(() => connectDevtools(presenter, { name }));
}
