import { BTreeIndex, createCollection, createLiveQueryCollection, eq, type SyncConfig } from '@tanstack/db';
import { type Card, LIMIT, type Page } from './page.js';

export const library: Page = (cards, listener) => {
  // Writes come through `sync`, as a server's do. `update` would add a draft and an optimistic transaction to each.
  let writer!: Parameters<SyncConfig<Card, number>['sync']>[0];
  const source = createCollection<Card, number>({
    getKey: (card) => card.id,
    startSync: true,
    sync: {
      rowUpdateMode: 'full',
      sync(given) {
        writer = given;
        writer.begin();
        for (const value of cards) writer.write({ type: 'insert', value });
        void writer.commit();
        writer.markReady();
      },
    },
  });
  // With this, the query takes only the rows that its page needs.
  source.createIndex((card) => card.rank, { indexType: BTreeIndex });

  const page = createLiveQueryCollection({
    startSync: true,
    query: (query) =>
      query
        .from({ card: source })
        .where(({ card }) => eq(card.open, true))
        .orderBy(({ card }) => card.rank)
        .limit(LIMIT),
  });
  page.subscribeChanges(() => listener(page.map((card) => card.id)), { includeInitialState: true });

  return (value) => {
    writer.begin();
    writer.write({ type: 'update', value });
    void writer.commit();
  };
};
