import type { Call } from '../plan/call.js';
import { Operator } from '../plan/operator.js';
import { Kind } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import type { Step } from './step.js';

/** V8 stops optimizing a function that grows much longer than this. */
const MOST_FUSED_STEPS = 64;
const LONGEST_CALLBACK_KEY = 200;
/** Fits in the three bits of a `Call`, and equals none. */
const NO_CALL = 7;

export type Feed = NonNullable<Reader['inlineAs']> | 'reader';

/** All that the text of a generated loop may depend on. None of it comes from the user. */
export interface StepShape {
  readonly kind: Kind;
  /** `undefined` if the step has no callback. */
  readonly call: Call | undefined;
  readonly awaits: boolean;
  readonly combines: boolean;
  /** Whether the accumulator is a number, which V8 can then keep unboxed. */
  readonly numeric: boolean;
}

export interface Shape {
  readonly feed: Feed;
  readonly steps: readonly Step[];
}

export function stepShape({ kind, callback, call, awaits, argument, state }: Step): StepShape {
  return {
    kind,
    call: callback && call,
    awaits,
    combines: kind <= Kind.Key && argument !== undefined,
    numeric: (kind === Kind.Scan || kind === Kind.Reduce) && typeof state === 'number',
  };
}

/** The steps that the items of `frame` can reach, unless there are none or too many. */
export function shapeOf(frame: Step): Shape | undefined {
  const steps: Step[] = [];
  for (let step = frame.next; step !== undefined; step = step.next) {
    if (steps.push(step) > MOST_FUSED_STEPS) return undefined;
    if (step.kind >= Kind.Gather) break;
  }
  return steps.length > 0 ? { feed: frame.feeder!.inlineAs ?? 'reader', steps } : undefined;
}

/**
 * Loops with equal keys have equal text. The key also holds each callback's source, so that
 * unrelated chains get loops of their own, in which V8 sees one callback at each call and inlines it.
 */
export function keyOf({ feed, steps }: Shape): string {
  let structure: string = feed;
  let callbacks = '';
  for (const step of steps) {
    const { kind, call = NO_CALL, awaits, combines, numeric } = stepShape(step);
    const flags = call + (awaits ? 8 : 0) + (combines ? 16 : 0) + (numeric ? 32 : 0);
    structure += String.fromCharCode(65 + kind, 64 + flags);
    callbacks += step.plan.name;
    if (step.state instanceof Operator) callbacks += step.state.constructor.name;
    if (step.callback === undefined) continue;
    callbacks += Function.prototype.toString.call(step.callback).slice(0, LONGEST_CALLBACK_KEY);
  }
  return `${structure} ${callbacks}`;
}
