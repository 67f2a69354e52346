import { Order } from './order.js';
import { Branch, doesNotRepeat, replayOf } from './route.js';
import type { Scenario } from './scenario.js';
import { messageOf, Story } from './story.js';
import type { Turns } from './turns.js';

/** The error for an order that failed, with its `cause` and its `replay`. */
export function failedOrder({ forks, fault }: Order, story: Story): Error {
  const { source, cause } = fault!;
  const replay = replayOf(forks);
  const lines = [
    forks.length ? 'The scenario fails in this order of events:' : 'The scenario fails before any event.',
    ...story.lines.map(indent),
    `${source}:`,
    ...messageOf(cause).split('\n').map(indent),
    `To run just this order, pass explore { replay: '${replay}' }.`,
  ];
  return Object.assign(new Error(lines.join('\n'), { cause }), { replay });
}

/**
 * Runs a failed order again, to put it into words, and to make sure that the order is to blame. If it passes this time, or
 * the calm order has stopped passing, then the fault came from chance, or from what earlier runs left.
 */
export async function verdictOn(failed: Order, calm: Order, scenario: Scenario, turns: Turns): Promise<Error> {
  const unsteady = (evidence: string, { fault }: Order): Error =>
    Object.assign(doesNotRepeat([evidence, ...messageOf(fault!.cause).split('\n')]), { cause: fault!.cause });

  const story = new Story();
  const again = await new Order(Branch.repeating(failed.forks), turns, story).run(scenario);
  if (!again.fault) return unsteady('An order failed, and passed when it was run again. The failure was:', failed);
  if (failed !== calm) {
    const control = await new Order(Branch.repeating(calm.forks), turns).run(scenario);
    if (control.fault) return unsteady('An order passed, and failed when it was run again. The failure was:', control);
  }
  return failedOrder(again, story);
}

function indent(line: string): string {
  return line && `  ${line}`;
}
