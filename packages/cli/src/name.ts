/** A feature's name in the forms that its files need. */
export interface FeatureName {
  /** `order-history` */
  readonly kebab: string;
  /** `orderHistory` */
  readonly camel: string;
  /** `OrderHistory` */
  readonly pascal: string;
  /** `Order history` */
  readonly title: string;
}

/** Reads "order history", "OrderHistory" or "order_history". It is `undefined` for what makes no identifier. */
export function parseName(text: string): FeatureName | undefined {
  const words = text
    .normalize('NFC')
    .replace(/(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, ' ')
    .toLowerCase()
    .split(/[\s_-]+/)
    .filter(Boolean);
  // This also keeps out dots and slashes, so a name cannot leave its folder.
  if (!/^\p{ID_Start}[\p{L}\p{Mn}\p{Mc}\p{Nd}]*$/u.test(words.join(''))) return undefined;
  // Not every letter may stand in an identifier.
  if (/\P{ID_Continue}/u.test(words.join(''))) return undefined;
  const capitalize = (word: string): string => word.replace(/^./u, (first) => first.toUpperCase());
  return {
    kebab: words.join('-'),
    camel: words.map((word, index) => (index ? capitalize(word) : word)).join(''),
    pascal: words.map(capitalize).join(''),
    title: capitalize(words.join(' ')),
  };
}
