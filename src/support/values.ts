/** The engine passes items around untyped; the four classes put the types back. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Callback = (...args: any[]) => unknown;

/** A source's `[Symbol.iterator]` method. */
export type Iterate = () => Iterator<unknown>;

export type Pair = [unknown, unknown];

/** Boxes a thrown value, since `undefined` can be thrown too. */
export interface Failure {
  readonly error: unknown;
}

/** Throws the failure that `holder` has been keeping, if any, and only once. */
export function throwKept(holder: { failure: Failure | undefined }): void {
  const { failure } = holder;
  holder.failure = undefined;
  if (failure !== undefined) throw failure.error;
}

export function ignore(): void {}

/** A promise of any realm. Unlike another thenable, it starts no work when it is asked. */
export function isPromise(value: unknown): value is Promise<unknown> {
  if (value instanceof Promise) return true;
  // Where zone.js has replaced `Promise`, an async function still returns a native one.
  const mayBeNative = !(value instanceof Object) || value.constructor?.name === 'Promise';
  return mayBeNative && hasTag(value, 'Promise');
}

/** Keeps a promise from being an unhandled rejection. */
export function silence(value: unknown): void {
  if (isPromise(value)) value.catch(ignore);
}

export function identity<T>(value: T): T {
  return value;
}

export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === 'object' && value !== null;
}

export function isPresent(value: unknown): boolean {
  return value !== null && value !== undefined;
}

/** A class counts, since it may be iterable by a static method. */
const hasProperties = (value: unknown): value is Record<PropertyKey, unknown> =>
  isObject(value) || typeof value === 'function';

export function hasMethod(value: unknown, name: PropertyKey): boolean {
  return hasProperties(value) && typeof value[name] === 'function';
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === 'function';
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return hasProperties(value) && typeof value[Symbol.iterator] === 'function';
}

/** Unlike `instanceof`, this also knows a value from another realm, such as an iframe or a sandbox. */
export const hasTag = (value: unknown, tag: string): boolean =>
  Object.prototype.toString.call(value) === `[object ${tag}]`;

/** A test may put a mock in the place of `Date`. Asking every object for its tag would be slow. */
export const DATE_AT_IMPORT = Date;

export function isDate(value: unknown): value is Date {
  if (!(value instanceof Object)) return hasTag(value, 'Date');
  return value instanceof Date || value instanceof DATE_AT_IMPORT;
}

export function isBoxedString(value: unknown): boolean {
  if (!(value instanceof Object)) return hasTag(value, 'String');
  return value instanceof String;
}

export const ARRAY_ITERATOR: unknown = Array.prototype[Symbol.iterator];
const TYPED_ARRAY_ITERATOR: unknown = Uint8Array.prototype[Symbol.iterator];
/** That of generators and the built-in iterators, which gives its own receiver. */
export const SELF_ITERATOR: unknown = [].values()[Symbol.iterator];

/** Any object can borrow the array iterator. That rounds or ignores a bad length; an index does not. */
function hasWholeLength(value: unknown): boolean {
  const length = Number((value as ArrayLike<unknown>).length);
  return length >>> 0 === length;
}

/** As `isIndexed`, given the method that iterates `value`. */
export function iteratesByIndex(value: unknown, iterate: unknown): boolean {
  // A typed array that has lost its buffer seems empty, and only its iterator tells why.
  return iterate === ARRAY_ITERATOR
    ? Array.isArray(value) || hasWholeLength(value)
    : iterate === TYPED_ARRAY_ITERATOR && (value as Uint8Array).length > 0;
}

/** Whether reading by index gives what iterating would. */
export function isIndexed(value: unknown): value is ArrayLike<unknown> {
  return isObject(value) && iteratesByIndex(value, value[Symbol.iterator]);
}

/**
 * As `isIndexed`, for an `Array` alone, whose built-in methods can then stand in for a loop. V8
 * keeps this lookup quick, since it does not meet every other kind of source.
 */
export const isNativeArray = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value[Symbol.iterator] === ARRAY_ITERATOR;
