/**
 * The right of some work to go on. Cutting a lifeline cuts all that hang on it, however indirectly.
 *
 *   a task's era ── run ── attempt ── child run ── attempt …
 *                     its task's era ──┘
 *
 * One is linked from above only while there is work to stop at it or below it, so finished runs do not pile up under
 * a long-lived one. An unlinked one still learns of a cut, by looking up. The walks are loops: a task may call itself
 * to any depth.
 */
export class Lifeline {
  readonly #parent: Lifeline | undefined;
  readonly #era: Lifeline | undefined;
  readonly #below = new Set<Lifeline>();
  #onCut: (() => void) | undefined;
  #cut = false;

  /** `era` is a second thing to hang on, and itself hangs on nothing. */
  constructor(parent?: Lifeline, era?: Lifeline) {
    this.#parent = parent;
    this.#era = era;
  }

  get isCut(): boolean {
    for (let line: Lifeline | undefined = this; line; line = line.#parent) {
      if (line.#cut || (line.#era && line.#era.#cut)) return true;
      if (line.#isLinked) break; // A cut from above would have reached it.
    }
    return false;
  }

  get #isLinked(): boolean {
    return !!this.#onCut || this.#below.size > 0;
  }

  descendsFrom(ancestor: Lifeline): boolean {
    let line = this.#parent;
    while (line && line !== ancestor) line = line.#parent;
    return line === ancestor;
  }

  /** Has a cut call `onCut`, until `release`. It does nothing if the cut has already happened. */
  hold(onCut: () => void): void {
    if (this.isCut) return;
    this.#onCut = onCut;
    for (let line: Lifeline = this; ; line = line.#parent) {
      if (line.#era) line.#era.#below.add(line);
      if (!line.#parent || line.#parent.#below.has(line)) return;
      line.#parent.#below.add(line);
    }
  }

  release(): void {
    this.#onCut = undefined;
    for (let line: Lifeline | undefined = this; line && !line.#isLinked; line = line.#parent) {
      if (line.#era) line.#era.#below.delete(line);
      if (line.#parent) line.#parent.#below.delete(line);
    }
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
}
