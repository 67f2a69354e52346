// Catches state that two requests share. A container does not tell them apart: sharing one is the very mistake.
import { fieldsOf, isDataField } from '../../core/src/internal.js';
import type { Transfer } from './transfer.js';

/** Who has each store and field. A claim has several marks, and is the same as another if they have one in common. */
type Claims = WeakMap<object, readonly unknown[]>;

const loaded: Claims = /* @__PURE__ */ new WeakMap();
const rendered: Claims = /* @__PURE__ */ new WeakMap();

/** On a server, throws if another `preload` has loaded into these stores. */
export function claimForLoading(transfers: readonly Transfer[], module: object): void {
  claim(loaded, transfers, () => [module], 'was preloaded twice');
}

/** On a server, throws if another module has brought these stores another `Preloaded`. A render may be repeated. */
export function claimForRendering(transfers: readonly Transfer[], module: object, preloaded: unknown): void {
  claim(rendered, transfers, () => [module, JSON.stringify(preloaded)], 'got the results of two preloads');
}

function claim(claims: Claims, transfers: readonly Transfer[], mark: () => unknown[], fault: string): void {
  if (typeof document !== 'undefined') return;
  const marks = mark();
  for (const { store, listed } of transfers) {
    const fields = fieldsOf(listed).map(({ field }) => field);
    for (const holder of [store, ...fields.filter(isDataField)]) {
      if (claims.get(holder)?.every((earlier) => !marks.includes(earlier))) {
        throw new Error(
          `The store with ${Object.keys(listed).join(', ')} ${fault}, so its state is shared between users. ` +
            'Create it inside defineModule, or in a container that is made for each request and preloads it once.',
        );
      }
      claims.set(holder, marks);
    }
  }
}
