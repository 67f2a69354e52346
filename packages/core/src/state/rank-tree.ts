// A sorted list in which adding, removing, and going between an item and its rank all cost the logarithm of the size.
// It is a binary tree that counts its nodes, and keeps each side at most three times as heavy as the other.
// Only adding compares items: a node is removed by reference, whatever has become of its data meanwhile.

/** The base of the items. Each is its own node, and a walk reads only the nodes on its path: memory is what costs here. */
export class RankNode {
  size = 1;
  leftSize = 0;
  parent: this | undefined;
  left: this | undefined;
  right: this | undefined;

  /** How many items come before this one. */
  get rank(): number {
    let rank = this.leftSize;
    for (let node: RankNode = this; node.parent !== undefined; node = node.parent) {
      if (node === node.parent.right) rank += node.parent.leftSize + 1;
    }
    return rank;
  }
}

export class RankTree<Item extends RankNode> {
  #root: Item | undefined;

  /** `nodes` are new, and in order. */
  constructor(nodes: readonly Item[]) {
    const build = (start: number, end: number, parent?: Item): Item | undefined => {
      if (start === end) return undefined;
      const middle = (start + end) >> 1;
      const node = nodes[middle]!;
      node.parent = parent;
      node.size = end - start;
      node.leftSize = middle - start;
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
    collect(this.#root, start, end, items);
    return items;
  }

  /** `node` is new. */
  add(node: Item, compare: (a: Item, b: Item) => number): void {
    let isLeft = false;
    for (let next = this.#root; next !== undefined; next = isLeft ? next.left : next.right) {
      node.parent = next;
      isLeft = compare(node, next) < 0;
    }
    if (!node.parent) this.#root = node;
    else if (isLeft) node.parent.left = node;
    else node.parent.right = node;
    resizeAbove(node, 1);
    this.#balanceFrom(node.parent);
  }

  remove(node: Item): void {
    if (!node.left || !node.right) {
      resizeAbove(node, -1);
      this.#replace(node, node.left ?? node.right);
      return this.#balanceFrom(node.parent);
    }
    // The next node has no left child, so it is easy to take out. It then takes this one's place.
    let next = node.right;
    while (next.left) next = next.left;
    const lowest = next.parent === node ? next : next.parent;
    resizeAbove(next, -1);
    this.#replace(next, next.right);
    this.#replace(node, next);
    this.#adopt(next, node.left, node.right);
    this.#balanceFrom(lowest);
  }

  #balanceFrom(lowest: Item | undefined): void {
    for (let node = lowest; node !== undefined; node = node.parent) {
      const left = node.leftSize + 1;
      const right = node.size - node.leftSize;
      if (left > 3 * right) node = this.#raise(node.left!, node.left!.left, node.left!.right);
      else if (right > 3 * left) node = this.#raise(node.right!, node.right!.right, node.right!.left);
    }
  }

  /** Puts the heavy `child` in its parent's place, or its `inner` child if that would only move the weight across. */
  #raise(child: Item, outer?: Item, inner?: Item): Item {
    const top = inner && inner.size + 1 >= 2 * (sizeOf(outer) + 1) ? this.#rotateUp(inner) : child;
    return this.#rotateUp(top);
  }

  #rotateUp(node: Item): Item {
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

  #adopt(node: Item, left: Item | undefined, right: Item | undefined): void {
    node.left = left;
    node.right = right;
    if (left) left.parent = node;
    if (right) right.parent = node;
    node.leftSize = sizeOf(left);
    node.size = node.leftSize + sizeOf(right) + 1;
  }

  #replace(node: Item, successor: Item | undefined): void {
    const { parent } = node;
    if (successor) successor.parent = parent;
    if (!parent) this.#root = successor;
    else if (parent.left === node) parent.left = successor;
    else parent.right = successor;
  }
}

/** Adds to `items` those from `start` up to `end`, counted within the tree under `top`. */
function collect<Item extends RankNode>(top: Item | undefined, start: number, end: number, items: Item[]): void {
  for (let node = top; node !== undefined && end > 0; node = node.right) {
    const rank = node.leftSize;
    if (rank > 0 && start < rank) collect(node.left, start, end, items);
    if (start <= rank && rank < end) items.push(node);
    start -= rank + 1;
    end -= rank + 1;
  }
}

function resizeAbove(lowest: RankNode, growth: number): void {
  for (let node = lowest; node.parent !== undefined; node = node.parent) {
    node.parent.size += growth;
    if (node === node.parent.left) node.parent.leftSize += growth;
  }
}

function sizeOf(node: RankNode | undefined): number {
  return node ? node.size : 0;
}
