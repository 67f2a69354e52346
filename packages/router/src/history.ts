/** Where a router's URL lives. A URL here is the app's own part of it: `/products/7?tab=reviews`. */
export interface RouterHistory {
  /** The URL that has been committed, or `null` if there is none yet. */
  url(): string | null;
  /** Calls `onChange` whenever `url()` may have changed, until the returned function is called. */
  listen(onChange: () => void): () => void;
  /** Asks to go to `url`, as a new entry. */
  push(url: string): void;
  /** Asks to go to `url`, in place of the current entry. */
  replace(url: string): void;
  /** Asks to go back one entry. */
  back(): void;
  /** What a link to `url` needs in its `href`. */
  href(url: string): string;
}
