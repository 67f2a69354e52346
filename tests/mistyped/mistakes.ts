// Each line that ends in a comment must fail to compile, with an error that has the comment's text.
import { collection, derive, deriveRows, state } from 'planflow';

const rows = collection((row: { id: string }) => row.id);
derive(rows, () => 0); // Pass its .all
derive(deriveRows(rows, {}), () => 0); // Pass its .all
derive((get) => get(rows)); // Pass its .all
state([1]).modify((list) => list.filter(Boolean)); // UseNextToReplace
