import { isPlainObject, tagOf } from '../../../shared/src/data/plain.js';
import { brief, print } from '../print.js';
import type { Call } from './call.js';
import type { Step } from './scenario.js';

/** A line can hold several values, and has to be read at a glance. */
const WIDTH = 80;

/** Words that are chosen last, since how a value is cut depends on all the others. */
type Words = () => string;

/** An order in words, one event a line. Values are printed as each event happens, before anyone can change them. */
export class Story {
  readonly #events: { readonly text: Words; readonly leadsTo: string; readonly calls: Words[] }[] = [];
  readonly #titles = new Map<Call, Words>();
  readonly #counts = new Map<string, number>();
  readonly #values = new Set<string>();

  get lines(): string[] {
    return this.#events.map(({ text, leadsTo, calls }, index) => {
      const titles = calls.map((title) => title()).join(' and ');
      return `${index + 1}. ${text()}${titles && `${leadsTo} ${titles}`}`;
    });
  }

  step(number: number, { name }: Step): void {
    this.#events.push({ text: () => `step ${number}${name && ` (${name})`}`, leadsTo: ' calls', calls: [] });
  }

  /** Notes a call that the latest event led to. Calls that are alike are numbered. */
  sent(call: Call): void {
    const { name } = call.remote;
    const args = call.args.flatMap(worthTelling).map(print).join(', ');
    const count = (this.#counts.get(`${name}(${args})`) ?? 0) + 1;
    this.#counts.set(`${name}(${args})`, count);
    const shown = this.#value(args);
    const title = (): string => `${name}(${shown()})${count > 1 ? ` #${count}` : ''}`;
    this.#titles.set(call, title);
    this.#events.at(-1)?.calls.push(title);
  }

  handled(call: Call): void {
    this.#tell(call, 'is handled');
  }

  answered(call: Call): void {
    const result = call.result!;
    if ('error' in result) this.#tell(call, 'answers with an error: ', messageOf(result.error).split('\n')[0]);
    else if (result.answer === undefined) this.#tell(call, 'answers');
    else this.#tell(call, 'answers ', print(result.answer));
  }

  failed(call: Call): void {
    this.#tell(call, 'fails without being handled');
  }

  #tell(call: Call, what: string, value = ''): void {
    const [title, shown] = [this.#titles.get(call)!, this.#value(value)];
    this.#events.push({ text: () => `${title()} ${what}${shown()}`, leadsTo: ', which leads to', calls: [] });
  }

  #value(text: string): Words {
    this.#values.add(text);
    return () => clip(text, this.#values);
  }
}

/** An argument, less a signal or the machinery in the context that TanStack Query hands to its functions. */
function worthTelling(arg: unknown): unknown[] {
  if (tagOf(arg) === 'AbortSignal') return [];
  if (!isPlainObject(arg) || !('client' in arg && 'meta' in arg)) return [arg];
  if ('mutationKey' in arg) return [];
  if (!('queryKey' in arg)) return [arg];
  // To read the context's signal would change how the query is cancelled.
  return 'pageParam' in arg ? [arg.queryKey, arg.pageParam] : [arg.queryKey];
}

/** Cuts a long text short, but keeps the place where it parts from the one most like it. */
function clip(text: string, all: ReadonlySet<string>): string {
  if (text.length <= WIDTH) return text;
  let parting = 0;
  for (const other of all) {
    if (other === text || !other.startsWith(text.slice(0, parting))) continue;
    while (parting < text.length && text[parting] === other[parting]) parting++;
  }
  const upTo = (start: number, end: number): string => text.slice(start, end) + (end < text.length ? '…' : '');
  if (parting < WIDTH - 10) return upTo(0, WIDTH);
  return upTo(0, WIDTH / 2) + upTo(parting - WIDTH / 4, parting + WIDTH / 4);
}

export function messageOf(error: unknown): string {
  const message = (error as Partial<Error> | null | undefined)?.message;
  return typeof message === 'string' ? message : brief(error);
}
