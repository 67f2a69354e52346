/** A map whose keys are places: a state, or one key of a collection. */
export class PlaceMap<Owner, V> {
  readonly #byOwner = new Map<Owner, Map<unknown, V>>();

  has(owner: Owner, key: unknown): boolean {
    return !!this.#byOwner.get(owner)?.has(key);
  }

  get(owner: Owner, key: unknown): V | undefined {
    return this.#byOwner.get(owner)?.get(key);
  }

  /** The value at this place. If it has none yet, it gets the one that `create` gives. */
  ensure(owner: Owner, key: unknown, create: () => V): V {
    let byKey = this.#byOwner.get(owner);
    if (!byKey) this.#byOwner.set(owner, (byKey = new Map()));
    if (!byKey.has(key)) byKey.set(key, create());
    return byKey.get(key)!;
  }

  delete(owner: Owner, key: unknown): void {
    const byKey = this.#byOwner.get(owner);
    if (byKey?.delete(key) && !byKey.size) this.#byOwner.delete(owner);
  }

  entries(): [owner: Owner, key: unknown, value: V][] {
    const entries: [Owner, unknown, V][] = [];
    this.#byOwner.forEach((byKey, owner) => byKey.forEach((value, key) => entries.push([owner, key, value])));
    return entries;
  }
}
