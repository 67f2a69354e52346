import { tagOf } from '../../../shared/src/data/plain.js';
import { brief, print } from '../print.js';
import type { Call } from './call.js';
import type { Step } from './scenario.js';

/** An order in words, one event a line. Values are printed as each event happens, before anyone can change them. */
export class Story {
  readonly #events: { readonly text: string; readonly leadsTo: string; readonly calls: string[] }[] = [];
  readonly #titles = new Map<Call, string>();
  readonly #counts = new Map<string, number>();

  get lines(): string[] {
    return this.#events.map(({ text, leadsTo, calls }, index) => {
      return `${index + 1}. ${text}${calls.length ? `${leadsTo} ${calls.join(' and ')}` : ''}`;
    });
  }

  step(number: number, { name }: Step): void {
    this.#events.push({ text: `step ${number}${name && ` (${name})`}`, leadsTo: ' calls', calls: [] });
  }

  /** Notes a call that the latest event led to. Calls that look alike are numbered. */
  sent(call: Call): void {
    const args = call.args.filter((arg) => tagOf(arg) !== 'AbortSignal').map(print);
    const title = `${call.remote.name}(${clip(args.join(', '))})`;
    const count = (this.#counts.get(title) ?? 0) + 1;
    this.#counts.set(title, count);
    this.#titles.set(call, count > 1 ? `${title} #${count}` : title);
    this.#events.at(-1)?.calls.push(this.#titles.get(call)!);
  }

  handled(call: Call): void {
    this.#tell(call, 'is handled');
  }

  answered(call: Call): void {
    const result = call.result!;
    if ('error' in result) this.#tell(call, `answers with an error: ${clip(messageOf(result.error).split('\n')[0]!)}`);
    else this.#tell(call, result.answer === undefined ? 'answers' : `answers ${clip(print(result.answer))}`);
  }

  failed(call: Call): void {
    this.#tell(call, 'fails without being handled');
  }

  #tell(call: Call, what: string): void {
    this.#events.push({ text: `${this.#titles.get(call)} ${what}`, leadsTo: ', which leads to', calls: [] });
  }
}

/** A line can hold several values, and has to be read at a glance. */
function clip(text: string): string {
  return text.length > 80 ? `${text.slice(0, 80)}…` : text;
}

export function messageOf(error: unknown): string {
  const message = (error as Partial<Error> | null | undefined)?.message;
  return typeof message === 'string' ? message : brief(error);
}
