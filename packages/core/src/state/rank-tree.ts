// A sorted list in which adding, removing, and going between an item and its rank all cost the logarithm of the size.
// It is a binary tree that counts its nodes, and keeps each side at most three times as heavy as the other.
// Only adding compares items: a node is removed by reference, whatever has become of its item meanwhile.

export class RankNode<Item> {
  readonly item: Item;
  size = 1;
  parent: RankNode<Item> | undefined;
  left: RankNode<Item> | undefined;
  right: RankNode<Item> | undefined;

  constructor(item: Item) {
    this.item = item;
  }

  /** How many items come before this one. */
  get rank(): number {
    let rank = sizeOf(this.left);
    for (let node: RankNode<Item> = this; node.parent; node = node.parent) {
      if (node === node.parent.right) rank += sizeOf(node.parent.left) + 1;
    }
    return rank;
  }
}

export class RankTree<Item> {
  #root: RankNode<Item> | undefined;

  /** `nodes` are new, and in order. */
  constructor(nodes: readonly RankNode<Item>[]) {
    const build = (start: number, end: number, parent?: RankNode<Item>): RankNode<Item> | undefined => {
      if (start === end) return undefined;
      const middle = (start + end) >> 1;
      const node = nodes[middle]!;
      node.parent = parent;
      node.size = end - start;
      node.left = build(start, middle, node);
      node.right = build(middle + 1, end, node);
      return node;
    };
    this.#root = build(0, nodes.length);
  }

  get size(): number {
    return sizeOf(this.#root);
  }

  /** The items from the rank `start` up to `end`. */
  slice(start: number, end: number): Item[] {
    const items: Item[] = [];
    const visit = (node: RankNode<Item> | undefined, first: number): void => {
      if (!node || first >= end || first + node.size <= start) return;
      const rank = first + sizeOf(node.left);
      visit(node.left, first);
      if (rank >= start && rank < end) items.push(node.item);
      visit(node.right, rank + 1);
    };
    visit(this.#root, 0);
    return items;
  }

  add(item: Item, compare: (a: Item, b: Item) => number): RankNode<Item> {
    const node = new RankNode(item);
    let isLeft = false;
    for (let next = this.#root; next; next = isLeft ? next.left : next.right) {
      node.parent = next;
      isLeft = compare(item, next.item) < 0;
    }
    if (!node.parent) this.#root = node;
    else if (isLeft) node.parent.left = node;
    else node.parent.right = node;
    this.#balanceFrom(node.parent);
    return node;
  }

  remove(node: RankNode<Item>): void {
    if (!node.left || !node.right) {
      this.#replace(node, node.left ?? node.right);
      return this.#balanceFrom(node.parent);
    }
    // The next node has no left child, so it is easy to take out. It then takes this one's place.
    let next = node.right;
    while (next.left) next = next.left;
    const lowest = next.parent === node ? next : next.parent;
    this.#replace(next, next.right);
    this.#replace(node, next);
    this.#adopt(next, node.left, node.right);
    this.#balanceFrom(lowest);
  }

  #balanceFrom(lowest: RankNode<Item> | undefined): void {
    for (let node = lowest; node; node = node.parent) {
      const left = sizeOf(node.left) + 1;
      const right = sizeOf(node.right) + 1;
      node.size = left + right - 1;
      if (left > 3 * right) node = this.#raise(node.left!, node.left!.left, node.left!.right);
      else if (right > 3 * left) node = this.#raise(node.right!, node.right!.right, node.right!.left);
    }
  }

  /** Puts the heavy `child` in its parent's place, or its `inner` child if that would only move the weight across. */
  #raise(child: RankNode<Item>, outer?: RankNode<Item>, inner?: RankNode<Item>): RankNode<Item> {
    const top = inner && inner.size + 1 >= 2 * (sizeOf(outer) + 1) ? this.#rotateUp(inner) : child;
    return this.#rotateUp(top);
  }

  #rotateUp(node: RankNode<Item>): RankNode<Item> {
    const parent = node.parent!;
    this.#replace(parent, node);
    if (node === parent.left) {
      this.#adopt(parent, node.right, parent.right);
      this.#adopt(node, node.left, parent);
    } else {
      this.#adopt(parent, parent.left, node.left);
      this.#adopt(node, parent, node.right);
    }
    return node;
  }

  #adopt(node: RankNode<Item>, left: RankNode<Item> | undefined, right: RankNode<Item> | undefined): void {
    node.left = left;
    node.right = right;
    if (left) left.parent = node;
    if (right) right.parent = node;
    node.size = sizeOf(left) + sizeOf(right) + 1;
  }

  #replace(node: RankNode<Item>, successor: RankNode<Item> | undefined): void {
    const { parent } = node;
    if (successor) successor.parent = parent;
    if (!parent) this.#root = successor;
    else if (parent.left === node) parent.left = successor;
    else parent.right = successor;
  }
}

function sizeOf(node: RankNode<unknown> | undefined): number {
  return node ? node.size : 0;
}
