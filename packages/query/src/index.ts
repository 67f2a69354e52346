export { watchInfiniteQuery, watchQuery } from './watch-query.js';
