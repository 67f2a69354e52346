import { RankNode, RankTree } from './rank-tree.js';

/** A row as it was when it was sorted in. */
export interface Match<T, K> {
  readonly key: K;
  readonly value: T;
  /** Its place in the source, which decides ties. The number may change, but not its order among the others. */
  readonly origin: { readonly sequence: number };
}

/** The ranks from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The rows that pass one filter, in one order. */
export class SortedRows<T, K> {
  readonly where: ((row: T) => unknown) | undefined;
  readonly orderBy: ((a: T, b: T) => number) | undefined;
  readonly #nodes = new Map<K, RankNode<Match<T, K>>>();
  readonly #tree: RankTree<Match<T, K>>;

  constructor(rows: Match<T, K>[], where: SortedRows<T, K>['where'], orderBy: SortedRows<T, K>['orderBy']) {
    this.where = where;
    this.orderBy = orderBy;
    const matches = where ? rows.filter(({ value }) => where(value)) : rows;
    if (orderBy) matches.sort(this.#compare);
    const nodes = matches.map((match) => new RankNode(match));
    for (const node of nodes) this.#nodes.set(node.item.key, node);
    this.#tree = new RankTree(nodes);
  }

  get size(): number {
    return this.#tree.size;
  }

  slice({ start, end }: Span): Match<T, K>[] {
    return this.#tree.slice(start, end);
  }

  /** The row with this key, if its rank is within `span`. */
  find(key: K, { start, end }: Span): T | undefined {
    const rank = this.#rankOf(key);
    return rank >= start && rank < end ? this.#nodes.get(key)!.item.value : undefined;
  }

  /** Sorts in the rows with these keys anew, and tells what that may have done to those within `span`. */
  update(keys: readonly K[], read: (key: K) => Match<T, K> | undefined, span: Span): 'none' | 'values' | 'order' {
    const { where } = this;
    const before = keys.map((key) => this.#rankOf(key));
    // All leave first. Those that have moved in the source would mislead the search for the others.
    for (const key of keys) {
      const node = this.#nodes.get(key);
      if (node) this.#tree.remove(node);
    }
    for (const key of keys) {
      const match = read(key);
      if (match && (!where || where(match.value))) this.#nodes.set(key, this.#tree.add(match, this.#compare));
      else this.#nodes.delete(key);
    }
    let effect: 'none' | 'values' = 'none';
    for (let i = 0; i < keys.length; i++) {
      const from = before[i]!;
      const to = this.#rankOf(keys[i]!);
      if (Math.min(from, to) >= span.end || Math.max(from, to) < span.start) continue;
      if (from !== to) return 'order';
      effect = 'values';
    }
    return effect;
  }

  /** A row that does not match counts as coming after all others. */
  #rankOf(key: K): number {
    return this.#nodes.get(key)?.rank ?? Infinity;
  }

  readonly #compare = (a: Match<T, K>, b: Match<T, K>): number => {
    const { orderBy } = this;
    return orderBy?.(a.value, b.value) || a.origin.sequence - b.origin.sequence;
  };
}
