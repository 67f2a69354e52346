// The sequence numbers of a ring of rows.

interface Numbered {
  sequence: number;
  readonly previous: Numbered;
  readonly following: Numbered;
}

/** Leaves a double enough digits after a hundred billion rows have been added. */
const MIN_GAP = 1e-4;

/** Gives `row` a number between those of its neighbours. Where they are too close, the rows after it make room. */
export function number(row: Numbered, end: Numbered): void {
  const { previous, following } = row;
  if (previous === end) return void (row.sequence = following === end ? 0 : following.sequence - 1);

  // The more rows have to move, the more room they take, so that this is rare.
  let count = 1;
  let stop = following;
  for (; stop !== end && stop.sequence - previous.sequence < count * count * MIN_GAP; count++) stop = stop.following;
  const step = stop === end ? 1 : (stop.sequence - previous.sequence) / (count + 1);
  for (let next = row; next !== stop; next = next.following) next.sequence = next.previous.sequence + step;
}

/** As many of `rows` as can be chosen with rising numbers: those that need not move to be in this order. */
export function longestRise<Row extends Numbered>(rows: readonly Row[]): Set<Row> {
  type Rise = { readonly row: Row; readonly before: Rise | undefined };
  // For each length, the rise that ends lowest.
  const rises: Rise[] = [];
  for (const row of rows) {
    let [low, high] = [0, rises.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (rises[middle]!.row.sequence < row.sequence) low = middle + 1;
      else high = middle;
    }
    rises[low] = { row, before: rises[low - 1] };
  }
  const chosen = new Set<Row>();
  for (let rise = rises.at(-1); rise; rise = rise.before) chosen.add(rise.row);
  return chosen;
}
