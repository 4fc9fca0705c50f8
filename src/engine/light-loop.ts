import { Verdict, type Operator } from '../plan/operator.js';
import { Kind, type Plan } from '../plan/plan.js';
import { refusePromise } from '../support/errors.js';
import { addToSum } from '../support/sums.js';
import { ignore } from '../support/values.js';
import { runChain } from './chain-run.js';
import { arrayOf } from './shortcuts/indexed.js';
import { isMarker } from './stage.js';

const keeps = (filter: Plan | undefined, answer: unknown): unknown =>
  answer === true || (answer !== false && refusePromise(filter!.name, answer));

/**
 * Runs `items`, and then those of `parts`, through the stages in the order of the parameters, and
 * gives the terminal's state. A `limit` of 0 is none. It hands the rest over at the index `trialEnd`.
 *
 * The three maps or filters are written out so that every count is a local. A loop like this one
 * over a list of stages takes about 15% longer on ten items.
 */
export function lightLoop(
  items: ArrayLike<unknown>,
  parts: readonly Plan[] | undefined,
  a: Plan | undefined,
  b: Plan | undefined,
  c: Plan | undefined,
  limit: number,
  projection: Plan | undefined,
  terminal: Plan,
  state: unknown,
  trialEnd: number,
): unknown {
  const askA = a?.callback;
  const askB = b?.callback;
  const askC = c?.callback;
  const project = projection?.callback;
  const { kind, callback } = terminal;
  let countA = 0;
  let countB = 0;
  let countC = 0;
  let count = 0;
  for (let part = 0; ; items = arrayOf(parts[part++])!) {
    // As in the plain loop, the length is read again only where the array seems to end.
    for (let index = 0, length = 0; index < length || index < (length = items.length); index++) {
      if (index === trialEnd) {
        return runChain(
          terminal,
          false,
          [index, b ? countB : count, c ? countC : count, count, count, count],
          state,
        );
      }
      let item = items[index];
      if (item === undefined && index >= items.length) break;
      if (askA !== undefined) {
        const answer = askA(item, countA++);
        if (a!.kind === Kind.Map) item = answer;
        else if (!keeps(a, answer)) continue;
      }
      if (askB !== undefined) {
        const answer = askB(item, countB++);
        if (b!.kind === Kind.Map) item = answer;
        else if (!keeps(b, answer)) continue;
      }
      if (askC !== undefined) {
        const answer = askC(item, countC++);
        if (c!.kind === Kind.Map) item = answer;
        else if (!keeps(c, answer)) continue;
      }
      if (project !== undefined) {
        item = project(item, count);
        if (projection!.kind === Kind.Key) refusePromise(projection!.name, item);
      }
      if (kind === Kind.Collect) {
        (state as unknown[])[count] = item;
      } else if (callback === addToSum) {
        state = addToSum(state as number, item);
      } else if (kind === Kind.Gather) {
        // A terminal's operator only drops an item or stops, and has nothing to flush.
        const answer =
          callback === undefined ? item : refusePromise(terminal.name, callback(item, count));
        if ((state as Operator).accept(item, answer, count) !== Verdict.Drop) return state;
      } else if (callback !== ignore) {
        state = isMarker(state) ? item : callback!(state, item, count);
      }
      if (++count === limit) return state;
    }
    if (parts === undefined || part === parts.length) return state;
  }
}
