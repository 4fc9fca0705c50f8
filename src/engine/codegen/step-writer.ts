import { Call } from '../../plan/call.js';
import { Verdict } from '../../plan/operator.js';
import { Kind } from '../../plan/plan.js';
import { Phase } from '../iterator.js';
import { Lane } from '../stage.js';
import { anyReaderText } from './feeds.js';
import { folds, isIndexedFeed, needsCount, Tally, type Shape, type StepShape } from './shape.js';
import { Home, type Variables } from './variables.js';

// In the generated text `x` is the item, `i` its index and `y` a callback's answer. Step n is `sn`,
// with its callback `fn`, argument `an`, count `cn` and state `tn`; `s0` is the frame.

/** A callback's arguments, by `Call`; `@` is the step's state. */
const ARGUMENTS = [
  'x, i',
  'x[0], x[1], i',
  'x[1], x[0], i',
  'x',
  'x[0], x[1]',
  'x, i, @.next()',
  'x[0], x[1], i, @.next()',
];

/**
 * A loop returns to its pass after this many items. V8 may otherwise stay for good in the slower
 * code that it makes to replace a loop that is already running.
 */
const LONGEST_TURN = 2048;

/** The comma keeps the iterator from being the function's `this`. */
const callee = (place: string): string => `(0, ${place})`;

/**
 * For a `Gather`, which has a lane of its own only if it is a search. This saves that a fifth of its
 * time, and would make `takeWhile` a third slower.
 */
function skipIfIdle({ lane }: StepShape): string {
  return lane === Lane.General ? '' : `if (y === ${lane === Lane.IdleIfTrue}) continue;`;
}

/** Writes what a loop does with an item, from the library's own fragments and step numbers. */
export class StepWriter {
  /** The steps that may leave the loop by `break exitn`. */
  readonly pausing = new Set<number>();
  /** Conditions under which the text does not fit the pass, each after an `||`. */
  mismatches = '';
  /** In an iterator, what goes on with the array of each `flatMap`, the innermost first. */
  private resumptions = '';

  constructor(
    private readonly shape: Shape,
    private readonly variables: Variables,
  ) {}

  /** The loop that runs items through the steps after `n`. The text `next` reads each. */
  feeding(n: number, next: string): string {
    const body = this.#body(n + 1);
    return this.#repeat(n, this.resumptions + this.#stopCheck(n) + this.#turnCheck() + next + body);
  }

  /**
   * Repeats `body`, which feeds the steps after `n`, until `break feedn`.
   *
   * V8 compiles a loop's first round apart, and leaves out of the later ones each check that the
   * first was sure to make, such as which function a callback is. A dropped item skips some checks.
   * So the inner loop goes on, `warm`, only by the `continue` that ends the last step. A first round
   * that falls out before that breaks to the outer loop, which starts the inner one anew. A loop
   * that cannot gain by this is `warm` from the start.
   *
   * V8 hoists no check from a loop with a comparison, a property read or a call that has never run,
   * unless it can tell from the types that it never will.
   */
  #repeat(n: number, body: string): string {
    const isInnermost = !this.shape.steps.slice(n).some(({ kind }) => kind === Kind.Expand);
    const canHoist = isInnermost && (n > 0 || isIndexedFeed(this.shape.feed));
    return this.variables.home === Home.Local && canHoist
      ? `feed${n}: for (;;) for (let warm = false; ; warm = true) { ${body} if (!warm) break; }`
      : `feed${n}: for (let warm = true; ; ) { ${body} }`;
  }

  /** Leaves a loop that feeds the steps after `n` once they want no more. */
  #stopCheck(n: number): string {
    const canStop = this.shape.steps
      .slice(n)
      .some(({ kind }) => kind === Kind.Take || kind === Kind.State);
    const stopped = canStop ? `if (${this.variables.own('stopped', '0')} > ${n}) break exit;` : '';
    // Only an asynchronous pass can be closed by its own callbacks.
    return this.shape.isAsync ? `if (pass.cut > 0) break exit; ${stopped}` : stopped;
  }

  #turnCheck(): string {
    const variables = this.variables;
    if (variables.home !== Home.Local) return '';
    const turn = this.shape.isRun ? 'turn' : variables.own('turn', `${LONGEST_TURN}`);
    return `if (${turn} === 0) break handOver; ${turn} = (${turn} - 1) | 0;`;
  }

  #stop(n: number): string {
    const stopped = this.variables.own('stopped', '0');
    this.variables.storing += `if (${stopped} === ${n}) pass.stopAt(s${n});`;
    return `${stopped} = ${n};`;
  }

  #pause(n: number): string {
    this.pausing.add(n);
    return `{ item = x; answer = y; break exit${n}; }`;
  }

  /** Offers `x` to an operator. Only one of an asynchronous pass waits. */
  #asking(n: number, operator: string): string {
    const retry = this.shape.isAsync ? `if (verdict === ${Verdict.Retry}) ${this.#pause(n)}` : '';
    return `const verdict = ${operator}.accept(x, y, i); ${retry}`;
  }

  #promiseCheck(n: number, kind: Kind): string {
    const variables = this.variables;
    const isField = variables.home === Home.Field;
    // A pause takes twice the room of this call, and V8 inlines only so much into a `for…of`.
    const action =
      isField || this.shape.isRun
        ? `refusePromise(${variables.own(`name${n}`, `s${n}.plan.name`)}, y);`
        : this.#pause(n);
    // A first round reads `then` from `true` too, so that the read has run: see `#repeat`. That saves
    // a filter on a boolean field up to a third. A `Gather` mostly has other code that has not run.
    const orFirstRound = isField || kind === Kind.Gather ? '' : '|| !warm && y === true';
    return `if ((typeof y === 'object' ${orFirstRound}) && typeof y?.then === 'function') ${action}`;
  }

  /** The text that runs `x` through step `n` and those after it. */
  #body(n: number): string {
    if (n > this.shape.steps.length) {
      return this.variables.home === Home.Field
        ? `this.phase = ${Phase.Ready}; return x;`
        : 'result = x; break exit;';
    }
    const shape = this.shape.steps[n - 1];
    // The end of a `forEach`.
    if (shape.kind === Kind.Reduce && shape.lane === Lane.Idle) return 'continue;';
    const state = this.state(n);
    const promiseCheck = shape.awaits ? this.#promiseCheck(n, shape.kind) : '';
    const index = needsCount(shape) ? `${this.variables.borrowed(`c${n}`, `s${n}.count`)}++` : '0';
    return `{ const i = ${index}, y = ${this.#answer(n, shape, state)};
      ${promiseCheck + this.#action(n, shape, state)} }`;
  }

  state(n: number): string {
    const { kind, call = Call.Item, numeric, stops } = this.shape.steps[n - 1];
    const variables = this.variables;
    const field = `s${n}.state`;
    if (kind < Kind.Scan && call < Call.ItemSignal) return '';
    // An iterator can outlast its pass, so it keeps no operator that may hold much. Those that stop
    // hold little, and the extra load would make `takeWhile` a fifth slower.
    if (variables.home === Home.Field && kind === Kind.State && !stops) {
      return `${variables.link(`s${n}`)}.state`;
    }
    if (!folds(kind) && !this.shape.isRun) return variables.own(`t${n}`, field);
    if (numeric) this.mismatches += `|| typeof ${field} !== 'number'`;
    return variables.borrowed(`t${n}`, field, numeric);
  }

  #answer(n: number, { kind, call, numeric, lane }: StepShape, state: string): string {
    if (call === undefined) return 'x';
    const callback = callee(this.variables.own(`f${n}`, `s${n}.callback`));
    if (!folds(kind)) return `${callback}(${ARGUMENTS[call].replace('@', state)})`;
    const fold = `${callback}(${state}, ${ARGUMENTS[call === Call.Pair ? call : Call.Item]})`;
    // Behind a test for the seed, V8 would check for each item which function the callback is.
    return numeric || lane === Lane.Reduce ? fold : `${state} === END ? x : ${fold}`;
  }

  #action(n: number, shape: StepShape, state: string): string {
    const { kind, rewrites } = shape;
    const argument = (): string => this.variables.own(`a${n}`, `s${n}.plan.argument`);
    const rest = (): string => this.#body(n + 1);
    switch (kind) {
      case Kind.Map:
      case Kind.Key:
        return `x = ${rewrites ? `${callee(argument())}(x, y)` : 'y'}; ${rest()}`;
      case Kind.Filter:
        return this.#filter(n, shape);
      case Kind.Take:
        return `if (i + 1 >= ${argument()}) { ${this.#stop(n)} } ${rest()}`;
      case Kind.Skip:
        return `if (i >= ${argument()}) { ${rest()} }`;
      case Kind.Scan:
        return `x = ${state} = y; ${rest()}`;
      case Kind.Reduce:
        return `${state} = y; continue;`;
      case Kind.Collect:
        // Not `push`: the array may have room reserved.
        return `${state}[i] = x; continue;`;
      case Kind.Expand:
        return this.#expand(n);
      case Kind.Gather:
        return `${skipIfIdle(shape)} ${this.#asking(n, state)}
          if (verdict === ${Verdict.Drop}) continue;
          ${this.#stop(n)} break exit;`;
      default:
        // `last` is worked out for each item, so that its comparison has run: see `#repeat`.
        return `${this.#asking(n, state)} const last = verdict === ${Verdict.Last};
          if (verdict >= ${Verdict.Stop}) { ${this.#stop(n)} if (!last) break exit; }
          if (verdict !== ${Verdict.Drop}) { ${rewrites ? `x = ${state}.output(x);` : ''} ${rest()} }`;
    }
  }

  /** A branch that cannot be predicted makes a cheap chain three times as slow as adding 0 does. */
  #filter(n: number, { tally }: StepShape): string {
    if (tally === Tally.Count) return `${this.state(n + 1)} += +!!y; continue;`;
    const rest = this.#body(n + 1);
    if (!tally) return `if (y) { ${rest} }`;
    return `if (typeof x === 'number') { ZERO_OR_ITEM[1] = x; x = ZERO_OR_ITEM[+!!y]; }
      else if (!y) continue;
      ${rest}`;
  }

  /** An inner source is read inline, and becomes a frame only if the loop is left halfway through. */
  #expand(n: number): string {
    const variables = this.variables;
    const inner = variables.own(`inner${n}`, 'undefined');
    const index = variables.own(`index${n}`, '0');
    const readsAny = variables.home === Home.Local && !this.shape.isAsync;
    const reader = readsAny ? variables.own(`reader${n}`, 'undefined') : '';
    variables.storing += `if (${inner} !== undefined)
      pass.enter(s${n}, ${reader && `${reader} ?? `}new ArrayReader(${inner}, ${index}));
      ${inner} = undefined;`;

    // If a pass fails, it finds the reader to close at the step.
    const places = this.shape.isRun ? reader : `${reader} = s${n}.feeder`;
    const openOther = readsAny
      ? `${places} = s${n}.plan.runtime.scope()
          .openInner(s${n}.plan.name, y, s${n}.plan.argument, iterate);`
      : `${inner} = undefined; ${this.#pause(n)}`;
    const start = `${inner} = y; ${index} = 0;
      const iterate = y?.[Symbol.iterator];
      if (iterate !== ARRAY_ITERATOR || !Array.isArray(y)) { ${openOther} }`;
    const stopCheck = this.#stopCheck(n);
    const rest = this.#body(n + 1);
    if (variables.home === Home.Field) {
      this.resumptions += `if (${inner} !== undefined) {
        if (${index} < ${inner}.length) { ${stopCheck} let x = ${inner}[${index}++]; ${rest} continue; }
        ${inner} = undefined;
      }`;
      return start;
    }
    let next = `if (${index} >= y.length) break feed${n}; x = y[${index}++];`;
    if (readsAny) {
      const leave = `${places} = undefined; break feed${n};`;
      next = `if (${reader} === undefined) { ${next} } else ${anyReaderText(reader, leave)}`;
    }
    const round = `${stopCheck} ${this.shape.isRun ? this.#turnCheck() : ''} let x; ${next} ${rest}`;
    return `${start} ${this.#repeat(n, round)} ${inner} = undefined; continue;`;
  }
}
