// The asynchronous peers, but for iter-ops, which serves both kinds of chain.
export { Readable } from 'node:stream';
export { fluentAsync } from '@codibre/fluent-iterable';
export * as ixAsync from 'ix/asynciterable';
export * as ixAsyncOps from 'ix/asynciterable/operators';
export { default as pMap } from 'p-map';
export * as streaming from 'streaming-iterables';
