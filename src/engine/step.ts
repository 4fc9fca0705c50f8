import { Call } from '../plan/call.js';
import { hasOperator, Kind, type Blueprint, type Plan, type Scope } from '../plan/plan.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import type { Callback } from '../support/values.js';

/** Nothing came out of the last stage: look at the pass's state and go on. */
export const AGAIN: unique symbol = Symbol('again');

/** V8 compares an unknown value with a symbol through a slow call, unless its type is checked. */
export function isMarker(value: unknown): boolean {
  return typeof value === 'symbol' && (value === AGAIN || value === END || value === WAIT);
}

/** What a generated loop needs of its pass. */
export interface LoopHost {
  /** Nothing more is wanted from the steps before this position. */
  readonly cut: number;
  openInner(step: Step, inner: unknown): Reader;
  enter(step: Step, feeder: Reader): void;
  leave(step: Step): void;
  stopAt(step: Step): void;
  pause(step: Step, item: unknown, answer: unknown): void;
  fail(error: unknown): void;
}

/** Runs the items of `frame`'s feeder through the later steps. Gives an item, `WAIT` or `AGAIN`. */
export type Loop = (pass: LoopHost, frame: Step) => unknown;

/** One stage during one pass. */
export class Step {
  readonly kind: Kind;
  callback: Callback | undefined;
  readonly call: Call;
  readonly argument: unknown;
  /** Whether a promise from the callback matters: to be awaited, or else refused. */
  readonly awaits: boolean;
  /** Its kind if the plain loop can run it with no further checks, else `State`. */
  readonly express: Kind;
  previous: Step | undefined = undefined;
  /** How many items have reached the step. */
  count = 0;
  /** Its operator, accumulator, collected items or supply of signals. */
  state: unknown = undefined;

  // While the step has a feeder it is a frame: a place where items enter the later steps.
  feeder: Reader | undefined = undefined;
  /** The frame to go back to when this one ends. */
  outer: Step | undefined = undefined;
  loop: Loop | undefined = undefined;
  /** The count of the next step at which to look for a generated loop. */
  lookAt = 0;

  constructor(
    readonly plan: Plan,
    /** 0 for the last step, and negative before it. */
    readonly position: number,
    readonly next: Step | undefined,
    scope: Scope,
    readonly canWait: boolean,
  ) {
    const { kind, argument, callback } = plan;
    this.kind = kind;
    this.callback = callback;
    this.call = plan.call;
    this.argument = argument;
    this.awaits =
      callback === undefined
        ? canWait && kind === Kind.Map
        : canWait || kind === Kind.Filter || kind === Kind.Key || hasOperator(kind);
    const isPlain =
      kind === Kind.Map ? argument === undefined : kind !== Kind.Reduce || argument !== END;
    const isExpress = kind === Kind.Collect || (isPlain && !canWait && plan.call === Call.Item);
    this.express = isExpress ? kind : Kind.State;
    if (hasOperator(kind)) this.state = (argument as Blueprint).open(scope);
    else if (kind === Kind.Scan || kind === Kind.Reduce) this.state = argument;
    else if (kind === Kind.Collect) this.state = [];
    if (next !== undefined) next.previous = this;
  }
}
