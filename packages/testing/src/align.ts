/**
 * Pairs the positions of the keys that keep their order between two lists, as many as can be. The others were removed,
 * added or moved. No list has a key twice.
 */
export function align(from: readonly string[], to: readonly string[]): Map<number, number> {
  interface Pair {
    readonly from: number;
    readonly to: number;
    readonly previous: Pair | undefined;
  }
  const positions = new Map(to.map((key, index) => [key, index]));
  // The longest rising run of new positions. `ends[n]` ends the run of n + 1 pairs that ends lowest.
  const ends: Pair[] = [];
  from.forEach((key, index) => {
    const position = positions.get(key);
    if (position === undefined) return;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle]!.to < position) low = middle + 1;
      else high = middle;
    }
    ends[low] = { from: index, to: position, previous: ends[low - 1] };
  });
  const pairs: [number, number][] = [];
  for (let pair = ends.at(-1); pair; pair = pair.previous) pairs.push([pair.from, pair.to]);
  return new Map(pairs.reverse());
}
