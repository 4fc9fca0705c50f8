import type { Claim } from '../support/spent.js';
import { isObject, type Callback, type Iterate } from '../support/values.js';
import { Call } from './call.js';
import type { Operator } from './operator.js';
import type { Reader } from './reader.js';

/**
 * The kinds of stage, which are all that the loops know, and what each takes as its `argument`.
 * Code tests for ranges: up to `Key` they give one item for each, from `Scan` on they have state,
 * from `Gather` on they give no items, and from `Source` on they take none.
 */
export const enum Kind {
  /** Replaces the item with the answer, or with `argument(item, answer)`. */
  Map,
  /** As `Map`, for an answer that is a key: a synchronous chain refuses a promise. */
  Key,
  /** Keeps the item if the answer is truthy. */
  Filter,
  /** Passes on each item of the answer. If the user gives that, `argument` is its {@link Claim}. */
  Expand,
  /** Stops after `argument` items. */
  Take,
  /** Drops the first `argument` items. */
  Skip,
  /** Folds from the seed `argument` (`END` for none), passing each result on. */
  Scan,
  /** Asks the {@link Operator} that the blueprint `argument` opens. */
  State,
  /** As `State`, for an operator that passes nothing on until its flush. */
  Gather,
  /** As `Scan`, passing nothing on. */
  Reduce,
  /** Collects the items in an array, passing nothing on. */
  Collect,
  /** Starts a pass, with the {@link Reader} that the blueprint `argument` opens. */
  Source,
  /** As `Source`, for an array or a range: its blueprint can also skip, reverse and count. */
  Indexed,
}

export const hasOperator = (kind: Kind): boolean => kind === Kind.State || kind === Kind.Gather;

/** The name of a stage that is part of another, and that `explain()` leaves out. */
export const HIDDEN = '';

/** Makes the fresh state of a source or a stage for each pass. */
export interface Blueprint<State = Reader | Operator> {
  open(scope: Scope): State;
  /**
   * A source's length, if it makes no difference when the source is opened; otherwise `NaN`. Unless
   * `isExact`, it is only a guide to speed.
   */
  count?(isExact?: boolean): number;
  /** What `explain()` says of it. */
  readonly note?: string;
  /** The other chains that it reads. An operator without any is not always closed. */
  readonly inputs?: readonly Plan[];
  /** The answer on which its operator need not be asked, since it would neither change nor stop. */
  readonly idleOn?: boolean | 'anything';
  /** Set if its operator often ends a pass early. A long source then does not mean a long run. */
  readonly stops?: boolean;
  /** Does what the terminal `toMap` would straight after this stage, only faster. */
  toMap?(): unknown;
  /** Set on a source that is sure to push, for which a generated run would only make a pass. */
  readonly pushes?: true;
  /** Its inputs, if they are few and all that it does is add their items at the end. */
  readonly fewParts?: readonly Plan[];
}

/** What a reader or an operator may ask of the pass that it runs in. */
export interface Scope {
  /** A reader that opens nothing until it is read, and closes itself when it ends or fails. */
  open(plan: Plan): Reader;
  /** As `open`, but faster for an owner that reads an item at a time and hands on no sink. */
  pull(plan: Plan): Reader;
  /**
   * Opens what a callback returned, as `flatMap` does. A caller that has `iterate` hands it on.
   * A `NestedReader` comes back as it is, so it must close itself when it ends or fails.
   */
  openInner(method: string, inner: unknown, claim: Claim | undefined, iterate?: Iterate): Reader;
  /** `callback`, giving `WAIT` in place of a promise until a repeated call finds it settled. */
  resumable<F extends Callback>(callback: F): (...args: Parameters<F>) => unknown;
  /**
   * Tells the owner to ask again. Call it only from a `then` or a timer that this pass has set up,
   * since the pass goes on in the caller's async context.
   */
  readonly wake: () => void;
  /** Whether `error` is the reason with which a `withSignal` downstream has aborted. */
  isAbort?(error: unknown): boolean;
}

export type Waiter = Pick<Scope, 'wake'>;

/** The passes that a shared source has given `WAIT`. */
export interface WaitingLine {
  join(waiter: Waiter): void;
  leave(waiter: Waiter): void;
  /** Its read has found something, so the wake that the others wait for may never come. */
  served(waiter: Waiter): void;
  /** Wakes one after another, until one has to wait again. Waking all each time is quadratic. */
  wakeInTurn(): void;
  wakeAll(): void;
}

/** All that differs between synchronous and asynchronous chains. */
export interface Runtime {
  readonly canWait: boolean;
  /** Checks a `Source` argument, and gives the plan that reads it. */
  source(method: string, name: string, source: unknown, claim?: Claim): Plan;
  /** Whether `flat` can open the value. */
  canIterate(value: unknown): boolean;
  /** `plan`, with the promises among its items awaited, if this runtime can wait. */
  settle(plan: Plan): Plan;
  scope(wake: () => void): Scope;
  /** `isReplayed` says that every reader gets every item. */
  waitingLine?(isReplayed?: boolean): WaitingLine;
  /** Runs a pass, and gives `finish` of its last stage's state, or a promise of that. */
  run<State, Output>(plan: Plan, finish: (state: State) => unknown): Output;
  /** Repeats `attempt` until it gives something other than `WAIT`; a promise if it can wait. */
  complete(attempt: (scope: Scope) => unknown): unknown;
  /** The symbol that `using` looks for. Read late, since a polyfill may add it. */
  dispose(): symbol | undefined;
}

/** Where a chain keeps its plan. Each copy of the library reads the others' chains as iterables. */
export const PLAN: unique symbol = Symbol('plan');

type Unfinished = { -readonly [Field in keyof Plan]: Plan[Field] };

/** A chain as data: its last stage, linked to the stages before it. Never changed once made. */
export class Plan {
  declare readonly argument: unknown;
  declare readonly callback: Callback | undefined;
  declare readonly call: Call;

  // V8 always inlines up to four assignments. With all seven here, a chain of a few stages would
  // make some plans through a slow call, and take up to a third longer on ten items.
  constructor(
    readonly runtime: Runtime,
    /** A source has one too, if it wraps a chain, though a pass does not follow it. */
    readonly upstream: Plan | undefined,
    readonly name: string,
    readonly kind: Kind,
  ) {}

  /** The rest of the constructor: call it at once. */
  init(this: Unfinished, argument: unknown, callback: Callback | undefined, call: Call): Plan {
    this.argument = argument;
    this.callback = callback;
    this.call = call;
    return this;
  }

  get [PLAN](): Plan {
    return this;
  }

  // V8 inlines only so much code into a caller, and a short chain is cheapest if building it all
  // fits. So the commonest methods do without default parameters, which take much of that room.
  add(name: string, kind: Kind, argument?: unknown, callback?: Callback, call?: Call): Plan {
    return new Plan(this.runtime, this, name, kind).init(argument, callback, call ?? Call.Item);
  }

  /** Adds a `State` stage. */
  operate(name: string, blueprint: Blueprint<Operator>, callback?: Callback, call?: Call): Plan {
    return this.add(name, Kind.State, blueprint, callback, call);
  }

  /** Adds a `Gather` stage. */
  gather(name: string, blueprint: Blueprint<Operator>, callback?: Callback, call?: Call): Plan {
    return this.add(name, Kind.Gather, blueprint, callback, call);
  }

  /** A source that reads this chain in its own way. */
  wrap(name: string, blueprint: Blueprint<Reader>): Plan {
    return this.add(name, Kind.Source, blueprint);
  }
}

export function sourcePlan(runtime: Runtime, name: string, blueprint: Blueprint<Reader>): Plan {
  return new Plan(runtime, undefined, name, Kind.Source).init(blueprint, undefined, Call.Item);
}

/** The plan behind `value`, if it is a plan or a chain that `runtime` can run as its own. */
export function planOf(runtime: Runtime, value: unknown): Plan | undefined {
  if (!isObject(value)) return undefined;
  const plan = value[PLAN] as Plan | undefined;
  return plan?.runtime === runtime ? plan : undefined;
}

/** Guards the constructors, which JavaScript cannot hide. */
export function checkPlan(className: string, plan: unknown): Plan {
  return plan instanceof Plan ? plan : refuseConstructor(className);
}

function refuseConstructor(className: string): never {
  throw new TypeError(`${className} has no public constructor. Use ${className}.from().`);
}
