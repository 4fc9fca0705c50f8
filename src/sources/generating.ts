import { Call } from '../plan/call.js';
import { Operator, Verdict } from '../plan/operator.js';
import { HIDDEN, Kind, sourcePlan, type Plan, type Runtime } from '../plan/plan.js';
import { END, readerOf, WAIT } from '../plan/reader.js';
import { checkCount, checkFunction } from '../support/checks.js';
import { DONE } from '../support/done.js';
import { refusePromise, wrongType } from '../support/errors.js';
import { indexes } from './range.js';

class UntilDone extends Operator {
  accept(item: unknown): Verdict {
    return item === DONE ? Verdict.Stop : Verdict.Keep;
  }
}

export function sequence(runtime: Runtime, fn: unknown): Plan {
  return indexes(runtime, HIDDEN, Infinity)
    .add('sequence', Kind.Map, undefined, checkFunction('sequence', 'fn', fn), Call.ItemOnly)
    .operate(HIDDEN, { open: () => new UntilDone(), stops: true });
}

export function repeat(runtime: Runtime, item: unknown, count: unknown): Plan {
  const length = checkCount('repeat', 'count', count);
  return indexes(runtime, 'repeat', length).add(HIDDEN, Kind.Map, undefined, () => item);
}

export function unfold(runtime: Runtime, seed: unknown, fn: unknown): Plan {
  const callback = checkFunction('unfold', 'fn', fn);
  const plan = sourcePlan(runtime, 'unfold', {
    open(scope) {
      const next = scope.resumable(callback);
      let state = seed;
      return readerOf(() => {
        const result = next(state);
        if (result === WAIT) return WAIT;
        if (result === DONE) return END;
        if (!Array.isArray(result) || result.length !== 2) {
          refusePromise('unfold', result);
          throw wrongType('unfold', 'the result of fn', '[item, nextState] or DONE', result);
        }
        state = result[1];
        return result[0];
      });
    },
  });
  return runtime.settle(plan);
}

export function iterate(runtime: Runtime, first: unknown, fn: unknown): Plan {
  const successor = checkFunction('iterate', 'fn', fn);
  return sourcePlan(runtime, 'iterate', {
    note: 'endless',
    open() {
      let latest: unknown = END;
      return readerOf(() => (latest = latest === END ? first : successor(latest)));
    },
  });
}
