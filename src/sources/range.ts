import { RangeReader } from '../engine/readers.js';
import { BY_INDEX, indexedPlan, type Indexed } from '../engine/shortcuts/indexed.js';
import { HIDDEN, Kind, sourcePlan, type Plan, type Runtime } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import { checkNumber } from '../support/checks.js';
import { itemCount } from '../support/describe.js';
import { wrongType, wrongValue } from '../support/errors.js';
import { fromArray } from './array.js';

type Whole = number | bigint;

function leaveSafeIntegers(): never {
  throw new RangeError(
    'The next number of an endless range is not a safe integer. Start from a bigint.',
  );
}

/** From `first` by `step`, up to and including `end`, which may be infinite. */
class Range implements Indexed {
  readonly whole = undefined;
  private readonly endless: boolean;

  constructor(
    private readonly first: Whole,
    private readonly end: Whole,
    private readonly step: Whole,
    private readonly shortcut?: string,
  ) {
    this.endless = end === (step > 0 ? Infinity : -Infinity);
  }

  get note(): string {
    return this.shortcut ?? `${this.first} to ${this.end} by ${this.step}`;
  }

  open(): Reader {
    const { first, step } = this;
    if (!this.endless || typeof first === 'bigint') {
      return new RangeReader(first, step, this.count());
    }
    // `Number.MAX_SAFE_INTEGER` takes more bytes.
    const safePart = new Range(first, (step > 0 ? 1 : -1) * (2 ** 53 - 1), step);
    return new RangeReader(first, step, safePart.count(), leaveSafeIntegers);
  }

  skip(count: number): Indexed {
    if (count >= this.count()) return new Range(1, 0, 1, BY_INDEX);
    return new Range(this.at(BigInt(count)), this.end, this.step, BY_INDEX);
  }

  reverse(method: string): Indexed {
    if (this.endless) throw new RangeError(`${method}(): an endless range has no last item`);
    if (this.count() === 0) return this.skip(0);
    return new Range(this.at(this.exactSteps()), this.first, -this.step, BY_INDEX);
  }

  count(): number {
    const { first, end, step } = this;
    if (this.endless) return Infinity;
    if (step > 0 ? end < first : end > first) return 0;
    if (typeof first === 'number') {
      const span = (end as number) - first;
      if (Number.isSafeInteger(span)) return Math.floor(span / (step as number)) + 1;
    }
    return Number(this.exactSteps() + 1n);
  }

  // Two safe integers can lie further apart than a number counts exactly.
  private exactSteps(): bigint {
    return (BigInt(this.end) - BigInt(this.first)) / BigInt(this.step);
  }

  private at(index: bigint): Whole {
    const value = BigInt(this.first) + index * BigInt(this.step);
    return typeof this.first === 'bigint' ? value : Number(value);
  }
}

function checkWhole(method: string, name: string, value: unknown): Whole {
  if (typeof value === 'bigint') return value;
  // Adding 0 turns -0 into 0.
  return checkNumber(method, name, value, 'a safe integer or a bigint', Number.isSafeInteger) + 0;
}

function checkEnd(method: string, start: Whole, end: unknown): Whole {
  if (end === Infinity || end === -Infinity) return end;
  const checked = checkWhole(method, 'end', end);
  if (typeof checked === typeof start) return checked;
  throw wrongType(method, 'end', `a ${typeof start}, as start is`, end);
}

function checkStep(method: string, start: Whole, step: unknown): Whole {
  const checked = checkWhole(method, 'step', step);
  if (typeof start === 'bigint') return BigInt(checked);
  if (typeof checked === 'number') return checked;
  throw wrongType(method, 'step', 'a number, as start is', step);
}

export function rangeStep(
  runtime: Runtime,
  method: string,
  start: unknown,
  end: unknown,
  step: unknown,
): Plan {
  const first = checkWhole(method, 'start', start);
  const last = checkEnd(method, first, end);
  const stride = checkStep(method, first, step);
  if (stride <= 0) return fromArray(runtime, method, []);
  return indexedPlan(runtime, method, new Range(first, last, last < first ? -stride : stride));
}

export function rangeExclusive(
  runtime: Runtime,
  start: unknown,
  end: unknown,
  step: unknown,
): Plan {
  const method = 'rangeExclusive';
  const first = checkWhole(method, 'start', start);
  const bound = checkEnd(method, first, end);
  const stride = checkStep(method, first, step);
  if (Number(stride) === 0) throw wrongValue(method, 'step', 'other than 0', step);
  const unit = stride > 0 ? 1 : -1;
  const last = typeof bound === 'bigint' ? bound - BigInt(unit) : bound - unit;
  return indexedPlan(runtime, method, new Range(first, last, stride));
}

/** 0, 1, 2… for `length` items. */
export function indexes(runtime: Runtime, name: string, length: number): Plan {
  return sourcePlan(runtime, name, {
    open: () => new RangeReader(0, 1, length),
    note: length === Infinity ? 'endless' : itemCount(length),
  });
}

export function counter(runtime: Runtime, start: number, step: number): Plan {
  checkNumber('counter', 'start', start, 'a finite number', Number.isFinite);
  checkNumber('counter', 'step', step, 'a finite number', Number.isFinite);
  // Multiplying, and not adding up, keeps rounding errors from piling up.
  const valueAt = (index: number): number => start + index * step;
  return indexes(runtime, 'counter', Infinity).add(HIDDEN, Kind.Map, undefined, valueAt);
}
