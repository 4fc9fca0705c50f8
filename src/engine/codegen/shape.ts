import { Call } from '../../plan/call.js';
import { Operator } from '../../plan/operator.js';
import { Kind } from '../../plan/plan.js';
import type { Reader } from '../../plan/reader.js';
import { addToSum, increment } from '../../support/sums.js';
import type { Step } from '../step.js';

/** V8 stops optimizing a function that grows much longer than this. */
const MOST_FUSED_STEPS = 64;
const LONGEST_CALLBACK_KEY = 200;
/** Fits in the three bits of a `Call`, and equals none. */
const NO_CALL = 7;

export type Feed = NonNullable<Reader['inlineAs']> | 'reader';

/** All that tells one generated loop from another. Only `origin` holds text of the user's. */
export interface StepShape {
  readonly kind: Kind;
  /** `undefined` if the step has no callback. */
  readonly call: Call | undefined;
  readonly awaits: boolean;
  /** Whether a map's `argument` or an operator's `output` makes the item that is passed on. */
  readonly rewrites: boolean;
  /** Whether the accumulator is a number, which V8 can then keep unboxed. */
  readonly numeric: boolean;
  /** Whether anything can see the step's count. Keeping one costs a cheap callback a register. */
  readonly counts: boolean;
  /** What the step adds to a total for each item, if it is the library's `sum` or `count`. */
  readonly adds: 'item' | 'one' | undefined;
  /**
   * For the key alone. It holds the callback's source, so that unrelated chains get loops of their
   * own, in which V8 sees one callback at each call and inlines it.
   */
  readonly origin: string;
}

export interface Shape {
  readonly feed: Feed;
  readonly steps: readonly StepShape[];
}

export const isIndexedFeed = (feed: Feed): boolean => feed === 'array' || feed === 'range';

export const folds = (kind: Kind): boolean => kind === Kind.Scan || kind === Kind.Reduce;

/** An arrow function has no `arguments`, so with plain parameters it can see no further ones. */
const PLAIN_ARROW = /^(?:async ?)?(?:[\w$]+|\([\w$\s,]*\))\s*=>/;

function maySeeIndex(source: string, { kind, call }: Step): boolean {
  const head = PLAIN_ARROW.exec(source)?.[0];
  if (head === undefined) return true;
  const isItem = call === Call.Item || call === Call.ItemSignal;
  return head.split(',').length > (isItem ? 1 : 2) + (folds(kind) ? 1 : 0);
}

function shapeOfStep(step: Step): StepShape {
  const { kind, callback, call, awaits, argument, state } = step;
  const source = callback ? Function.prototype.toString.call(callback) : '';
  const operator = state instanceof Operator ? state : undefined;
  return {
    kind,
    call: callback && call,
    awaits,
    rewrites: operator
      ? operator.output !== Operator.prototype.output
      : kind <= Kind.Key && argument !== undefined,
    numeric: folds(kind) && typeof state === 'number',
    counts:
      kind === Kind.Take ||
      kind === Kind.Skip ||
      kind === Kind.Collect ||
      (operator !== undefined && operator.accept.length > 2) ||
      (callback !== undefined && maySeeIndex(source, step)),
    adds: callback === addToSum ? 'item' : callback === increment ? 'one' : undefined,
    origin:
      step.plan.name + (operator?.constructor.name ?? '') + source.slice(0, LONGEST_CALLBACK_KEY),
  };
}

/** The steps that the items of `frame` can reach, unless there are too many. */
export function shapeOf(frame: Step): Shape | undefined {
  const steps: StepShape[] = [];
  for (let step = frame.next; step !== undefined; step = step.next) {
    if (steps.push(shapeOfStep(step)) > MOST_FUSED_STEPS) return undefined;
    if (step.kind >= Kind.Gather) break;
  }
  return { feed: frame.feeder!.inlineAs ?? 'reader', steps };
}

/** Loops with equal keys have equal text. */
export function keyOf({ feed, steps }: Shape): string {
  let structure: string = feed;
  let origins = '';
  for (const {
    kind,
    call = NO_CALL,
    awaits,
    rewrites,
    numeric,
    counts,
    adds = '',
    origin,
  } of steps) {
    const flags = (awaits ? 8 : 0) + (rewrites ? 16 : 0) + (numeric ? 32 : 0) + (counts ? 64 : 0);
    structure += String.fromCharCode(65 + kind, 64 + call + flags) + adds;
    origins += origin;
  }
  return `${structure} ${origins}`;
}
