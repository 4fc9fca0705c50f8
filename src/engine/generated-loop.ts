import { Call } from '../plan/call.js';
import { Verdict } from '../plan/operator.js';
import { Kind } from '../plan/plan.js';
import { END, WAIT } from '../plan/reader.js';
import { ARRAY_ITERATOR } from '../support/values.js';
import { ArrayReader, checkIteratorResult } from './readers.js';
import { stepShape, type Feed, type Shape, type StepShape } from './shape.js';
import { AGAIN, type Loop } from './step.js';

// In the generated text `x` is the item and `y` a callback's answer. Step n is `sn`, with its
// callback `fn`, argument `an`, count `cn` and state `tn`; `s0` is the frame. Rare paths call the
// pass before they leave, since V8 compiles a call that never ran to nothing and can then keep
// pairs and small arrays off the heap.

const IMPORTS = {
  END,
  WAIT,
  AGAIN,
  ARRAY_ITERATOR,
  ArrayReader,
  checkIteratorResult,
};

interface FeedText {
  readonly load: string;
  /** Sets `x`, or breaks at the end. */
  readonly next: string;
  readonly store: string;
}

const FEEDS: Record<Feed, FeedText> = {
  array: {
    load: 'const items = feeder.items; let index = feeder.index;',
    next: 'if (index >= items.length) break; let x = items[index++];',
    store: 'feeder.index = index;',
  },
  range: {
    load: 'const step = feeder.step; let value = feeder.value, remaining = feeder.remaining;',
    next: `if (remaining <= 0) { feeder.remaining = 0; feeder.read(); break; }
      remaining--; let x = value; value += step;`,
    store: 'feeder.value = value; feeder.remaining = remaining;',
  },
  iterator: {
    load: 'const iterator = feeder.iterator;',
    next: `let x;
      try {
        const next = iterator.next(), done = next?.done;
        if (done === undefined) checkIteratorResult(feeder.method, next);
        if (done) { feeder.open = false; break; }
        x = next.value;
      } catch (error) { feeder.open = false; throw error; }`,
    store: '',
  },
  reader: {
    load: '',
    next: `let x = feeder.read(pass);
      if (typeof x === 'symbol') { if (x === END) break; if (x === WAIT) return x; }`,
    store: '',
  },
};

/** A callback's arguments, by `Call`; `#` is the index and `@` the step's state. */
const ARGUMENTS = [
  'x, #',
  'x[0], x[1], #',
  'x[1], x[0], #',
  'x',
  'x[0], x[1]',
  'x, #, @.next()',
  'x[0], x[1], #, @.next()',
];

class LoopWriter {
  private readonly mismatches: string[] = [];
  private readonly loads: string[] = [];
  private readonly stores: string[] = [];
  /**
   * Counts and accumulators are fastest as local variables. They stay on their steps where the loop
   * returns for each item, or where a push source may run those steps from inside `read`.
   */
  private readonly useLocals: boolean;

  constructor(
    private readonly feed: Feed,
    private readonly steps: readonly StepShape[],
  ) {
    this.useLocals = feed !== 'reader' && steps[steps.length - 1].kind >= Kind.Gather;
  }

  write(): string {
    const feed = FEEDS[this.feed];
    const body = this.body(1);
    // The frame of a flatMap has a new feeder for each inner source, and any can be `read`.
    const isOtherFeed = this.feed !== 'reader' && `feeder.inlineAs !== '${this.feed}'`;
    const links = this.steps.map((_, n) => `s${n + 1} = s${n}.next`);
    return `function loop(pass, s0) {
      const feeder = s0.feeder, ${links.join(', ')};
      if (${[isOtherFeed, ...this.mismatches].join(' || ')}) { s0.loop = undefined; return AGAIN; }
      ${feed.load} ${this.loads.join(' ')}
      let result = AGAIN, stopped = 0;
      exit: {
        for (;;) { ${this.stopCheck(0)} ${feed.next} ${body} }
        pass.leave(s0);
      }
      ${feed.store} ${this.stores.join(' ')}
      return result;
    }`;
  }

  /** Leaves a loop that feeds the steps after `n` once one of them has stopped. */
  private stopCheck(n: number): string {
    const canStop = this.steps
      .slice(n)
      .some(({ kind }) => kind === Kind.Take || kind === Kind.State);
    return canStop ? `if (stopped > ${n}) break exit;` : '';
  }

  private variable(n: number, local: string, field: string, prefix = ''): string {
    if (!this.useLocals) return `s${n}.${field}`;
    this.loads.push(`let ${local}${n} = ${prefix}s${n}.${field};`);
    this.stores.push(`s${n}.${field} = ${local}${n};`);
    return local + n;
  }

  private constant(n: number, local: string, field: string): string {
    if (!this.useLocals) return `s${n}.${field}`;
    this.loads.push(`const ${local}${n} = s${n}.${field};`);
    return local + n;
  }

  /** The text that runs `x` through step `n` and those after it. */
  private body(n: number): string {
    if (n > this.steps.length) return 'result = x; break exit;';
    const shape = this.steps[n - 1];
    const count = this.variable(n, 'c', 'count');
    const state = this.state(n, shape);
    const ask = `const i = ${count}++, y = ${this.answer(n, shape, state)};`;
    const pause = `{ pass.pause(s${n}, x, y); break exit; }`;
    const promiseCheck = shape.awaits
      ? `if (typeof y === 'object' && y !== null && typeof y.then === 'function') ${pause}`
      : '';
    return `{ ${ask} ${promiseCheck} ${this.action(n, shape, state, pause)} }`;
  }

  private state(n: number, { kind, numeric }: StepShape): string {
    if (kind !== Kind.Scan && kind !== Kind.Reduce) return this.constant(n, 't', 'state');
    if (numeric) this.mismatches.push(`typeof s${n}.state !== 'number'`);
    return this.variable(n, 't', 'state', numeric ? '+' : '');
  }

  private answer(n: number, { kind, call, numeric }: StepShape, state: string): string {
    if (call === undefined) return 'x';
    this.loads.push(`const f${n} = s${n}.callback;`);
    if (kind !== Kind.Scan && kind !== Kind.Reduce) {
      return `f${n}(${ARGUMENTS[call].replace('#', 'i').replace('@', state)})`;
    }
    const fold = `f${n}(${state}, ${call === Call.Pair ? 'x[0], x[1]' : 'x'}, i)`;
    return numeric ? fold : `${state} === END ? x : ${fold}`;
  }

  private action(n: number, { kind, combines }: StepShape, state: string, pause: string): string {
    const argument = (): string => this.constant(n, 'a', 'argument');
    const stop = `pass.stopAt(s${n}); stopped = ${n};`;
    const rest = (): string => this.body(n + 1);
    switch (kind) {
      case Kind.Map:
      case Kind.Key:
        return `x = ${combines ? `${argument()}(x, y)` : 'y'}; ${rest()}`;
      case Kind.Filter:
        return `if (y) { ${rest()} }`;
      case Kind.Take:
        return `if (i + 1 >= ${argument()}) { ${stop} } ${rest()}`;
      case Kind.Skip:
        return `if (i >= ${argument()}) { ${rest()} }`;
      case Kind.Scan:
        return `x = ${state} = y; ${rest()}`;
      case Kind.Reduce:
        return `${state} = y;`;
      case Kind.Collect:
        return `${state}.push(x);`;
      case Kind.Expand:
        return this.innerLoop(n, pause);
      case Kind.Gather:
        return `const verdict = ${state}.accept(x, y, i);
          if (verdict === ${Verdict.Retry}) ${pause}
          if (verdict !== ${Verdict.Drop}) { ${stop} break exit; }`;
      default:
        return `const verdict = ${state}.accept(x, y, i);
          if (verdict === ${Verdict.Drop}) continue;
          if (verdict === ${Verdict.Emit}) x = ${state}.output(x);
          else if (verdict === ${Verdict.Retry}) ${pause}
          else if (verdict !== ${Verdict.Keep}) { ${stop} if (verdict !== ${Verdict.Last}) break exit; }
          ${rest()}`;
    }
  }

  /** Arrays are read inline, and become frames only if the loop is left halfway through one. */
  private innerLoop(n: number, pause: string): string {
    const [inner, index] = [`inner${n}`, `index${n}`];
    this.loads.push(`let ${inner}, ${index} = 0;`);
    this.stores.push(
      `if (${inner} !== undefined) pass.enter(s${n}, new ArrayReader(${inner}, ${index}));`,
    );
    return `if (typeof y !== 'object' || y === null || y[Symbol.iterator] !== ARRAY_ITERATOR) ${pause}
      for (${inner} = y, ${index} = 0; ${index} < y.length; ) {
        ${this.stopCheck(n)} x = y[${index}++]; ${this.body(n + 1)}
      }
      ${inner} = undefined;`;
  }
}

let compiled = 0;

/** Gives `undefined` where the runtime forbids generating code. */
export function compileLoop({ feed, steps }: Shape): Loop | undefined {
  const loop = new LoopWriter(feed, steps.map(stepShape)).write();
  // V8 shares what it learns between functions of equal text, so each loop gets a serial number.
  const text = `'use strict'; return ${loop} // ${compiled++}`;
  let link: (...imports: unknown[]) => Loop;
  try {
    link = new Function(...Object.keys(IMPORTS), text) as typeof link;
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    return undefined;
  }
  return link(...Object.values(IMPORTS));
}
