import { RankNode, RankTree } from './rank-tree.js';

/** A row as it was when it was sorted in. */
export class Match<T, K> extends RankNode {
  readonly key: K;
  readonly value: T;
  /** Its place in the source, which decides ties. The number may change, but not its order among the others. */
  readonly origin: { readonly sequence: number };

  constructor(key: K, value: T, origin: Match<T, K>['origin']) {
    super();
    this.key = key;
    this.value = value;
    this.origin = origin;
  }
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
  readonly #nodes = new Map<K, Match<T, K>>();
  readonly #tree: RankTree<Match<T, K>>;

  constructor(rows: Match<T, K>[], where: SortedRows<T, K>['where'], orderBy: SortedRows<T, K>['orderBy']) {
    this.where = where;
    this.orderBy = orderBy;
    const matches = where ? rows.filter(({ value }) => where(value)) : rows;
    if (orderBy) matches.sort(this.#compare);
    for (const match of matches) this.#nodes.set(match.key, match);
    this.#tree = new RankTree(matches);
  }

  get size(): number {
    return this.#tree.size;
  }

  slice({ start, end }: Span): Match<T, K>[] {
    return this.#tree.slice(start, end);
  }

  /** The row with this key, if its rank is within `span`. */
  find(key: K, { start, end }: Span): T | undefined {
    const match = this.#nodes.get(key);
    const rank = rankOf(match);
    return rank >= start && rank < end ? match!.value : undefined;
  }

  /** Sorts in the rows with these keys anew, and tells what that may have done to those within `span`. */
  update(keys: readonly K[], read: (key: K) => Match<T, K> | undefined, span: Span): 'none' | 'values' | 'order' {
    const { where } = this;
    const leaving = keys.map((key) => this.#nodes.get(key));
    const before = leaving.map(rankOf);
    // All leave first. Those that have moved in the source would mislead the search for the others.
    for (const node of leaving) if (node) this.#tree.remove(node);
    const coming = keys.map((key, i) => {
      const match = read(key);
      if (match && (!where || where(match.value))) {
        this.#tree.add(match, this.#compare);
        this.#nodes.set(key, match);
        return match;
      }
      if (leaving[i]) this.#nodes.delete(key);
      return undefined;
    });
    let effect: 'none' | 'values' = 'none';
    for (let i = 0; i < keys.length; i++) {
      const from = before[i]!;
      const to = rankOf(coming[i]);
      if (Math.min(from, to) >= span.end || Math.max(from, to) < span.start) continue;
      if (from !== to) return 'order';
      effect = 'values';
    }
    return effect;
  }

  readonly #compare = (a: Match<T, K>, b: Match<T, K>): number => {
    const { orderBy } = this;
    return orderBy?.(a.value, b.value) || a.origin.sequence - b.origin.sequence;
  };
}

/** A row that does not match counts as coming after all others. */
function rankOf(node: RankNode | undefined): number {
  return node ? node.rank : Infinity;
}
