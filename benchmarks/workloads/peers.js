// Node loads this by itself. It makes a Lazy.js sequence iterable, and lets it read a Set or a Map.
import 'lazy.js/experimental/lazy.es6.js';

// The synchronous peers, under the names that their own docs use.
export { fluent, desc as fluentDesc, interval as fluentInterval } from '@codibre/fluent-iterable';
export { Range, Seq } from 'immutable';
export * as ops from 'iter-ops';
export * as ix from 'ix/iterable';
export * as ixOps from 'ix/iterable/operators';
export { default as Lazy } from 'lazy.js';
export { default as Enumerable } from 'linq';
export { default as _ } from 'lodash';
export * as R from 'remeda';
