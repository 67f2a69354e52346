/**
 * The right of some work to go on. Cutting a lifeline cuts all that hang on it, however indirectly.
 *
 *   a task's era ── run ── attempt ── child run ── attempt …
 *                     its task's era ──┘
 *
 * One whose work has ended is released: what hung on it then hangs on its parent and its eras. So finished runs do not
 * pile up, even in a task that calls itself for ever. A released one still learns of a cut, by looking up.
 */
export class Lifeline {
  #parent: Lifeline | undefined;
  /** Further things to hang on, which themselves hang on nothing. */
  readonly #eras = new Set<Lifeline>();
  readonly #below = new Set<Lifeline>();
  #onCut: (() => void) | undefined;
  #cut = false;
  #released = false;

  constructor(parent?: Lifeline, era?: Lifeline) {
    if (era) this.#join(era);
    this.#hangOn(parent);
  }

  get isCut(): boolean {
    let line: Lifeline | undefined = this;
    for (; line && line.#released; line = line.#parent) {
      if (line.#cut || [...line.#eras].some((era) => era.#cut)) return true;
    }
    return !!line && line.#cut;
  }

  descendsFrom(ancestor: Lifeline): boolean {
    let line = this.#parent;
    while (line && line !== ancestor) line = line.#parent;
    return line === ancestor;
  }

  /** Has a cut call `onCut`, until `release`. */
  hold(onCut: () => void): void {
    this.#onCut = onCut;
  }

  release(): void {
    this.#onCut = undefined;
    this.#released = true;
    for (const above of [this.#parent, ...this.#eras]) if (above) above.#below.delete(this);
    for (const below of this.#below) below.#hangOn(this);
    this.#below.clear();
  }

  /** All are cut before the first is told, so that nothing can get a word in from an abort listener. */
  cut(): void {
    if (this.#cut) return;
    const lines = new Set<Lifeline>([this]);
    for (const line of lines) {
      line.#cut = true;
      for (const below of line.#below) lines.add(below);
    }
    for (const line of lines) line.#onCut?.();
  }

  #hangOn(parent: Lifeline | undefined): void {
    this.#cut ||= !!parent?.isCut;
    for (; parent && parent.#released; parent = parent.#parent) parent.#eras.forEach((era) => this.#join(era));
    this.#parent = parent;
    if (parent) parent.#below.add(this);
  }

  #join(era: Lifeline): void {
    this.#eras.add(era);
    era.#below.add(this);
  }
}
