import type { Asides } from './asides.js';
import type { Opened } from './open.js';

/** What is left to do about the strays of a text. */
interface Remains {
  /** The paths of those that are new, and that each write carries along. */
  readonly carried: readonly string[];
  /** Whether a write would drop some that were reported before. Those are copied only when one is about to. */
  readonly uncopied: boolean;
}

/** Decides which loaded texts are set aside because the next write would lose a part. Each part is reported once. */
export class Losses {
  readonly #asides: Asides;
  readonly #reportedStrays = new Set<string>();
  #reportedDrop = false;

  constructor(asides: Asides) {
    this.#asides = asides;
  }

  prevent(text: unknown, { strays, keepsStrays, dropped, origin }: Opened): Remains {
    if (origin === 'adopted') this.#asides.protect(text, 'unread');
    if (dropped.length && !this.#reportedDrop) {
      this.#reportedDrop = true;
      this.#asides.protect(text, 'dropped', { code: 'unlisted', cause: dropped.join(', ') });
    }
    const paths = strays.map(({ path }) => path);
    const news = paths.filter((path) => !this.#reportedStrays.has(path) && this.#reportedStrays.add(path));
    if (keepsStrays) return { carried: news, uncopied: false };
    if (news.length) this.#asides.protect(text, 'dropped', { code: 'unknownField', cause: paths.join(', ') });
    return { carried: [], uncopied: !news.length && paths.length > 0 };
  }
}
