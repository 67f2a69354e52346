// Which fields take what arrives. A store from a container outlives its modules, and a router hands each new module
// the `Preloaded` that it has cached, so it is the fields that remember.
import { snapshot, Store } from 'planflow';
import { beneathGuesses, readAsServed } from '../../core/src/internal.js';
import { sameData } from '../../shared/src/data/same-data.js';
import type { Parcel } from './preloaded.js';

/** The input whose data each field holds, if that is known, and the time of the `Preloaded` that brought it. */
const origins = /* @__PURE__ */ new WeakMap<object, { readonly input?: string | undefined; readonly at: number }>();
/** What a field held before the browser wrote to it, while data that hydrates is on its way there. */
const untouched = /* @__PURE__ */ new WeakMap<object, unknown>();

/** Whether `field` has had this parcel, or a better one for the same input. */
export function hasHad(field: object, { input, at, failed }: Parcel): boolean {
  const origin = origins.get(field);
  return origin?.input === input && (failed ? origin.at > 0 : origin.at >= at);
}

/** Tells that a part which hydrates has data for `field`. Call it before that data counts as the server's. */
export function expectHydrated(field: object): void {
  if (!untouched.has(field)) untouched.set(field, readAsServed(() => read(field))?.[0] ?? readSettled(field));
}

/** Whether `field` is to be restored from `parcel`. Either way, it has then had it. */
export function admit(field: object, parcel: Parcel, hydrates: boolean): boolean {
  const isEdited = (): boolean => untouched.has(field) && !sameData(untouched.get(field), readSettled(field));
  const takes = hydrates ? !isEdited() : !hasHad(field, parcel);
  if (takes) untouched.delete(field);
  if (takes || !origins.has(field)) origins.set(field, { input: parcel.input, at: parcel.failed ? 0 : parcel.at });
  return takes;
}

/** Tells that the browser loads `field` itself, for an input that is known only if a failed parcel came for it. */
export function noteLoad(field: object, input: string | undefined): void {
  if (origins.get(field)?.input !== input || !origins.has(field)) origins.set(field, { input, at: 0 });
}

function read(field: object): object {
  return snapshot(Object.assign(new Store(), { field }));
}

function readSettled(field: object): object {
  return beneathGuesses(() => read(field));
}
