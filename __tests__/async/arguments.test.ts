import { AsyncIter } from 'iterloom';

const chain = AsyncIter.items(1);
const callback = () => [];

/** The message must name the method and the argument. */
function expectRefusal(receiver, method, args, errorType, argument) {
  const call = () => receiver[method](...args);
  expect(call).toThrow(errorType);
  expect(call).toThrow(new RegExp(`${method}.*${argument}`));
}

describe.each(['map', 'filter', 'filterMap', 'flatMap', 'tap', 'tryMap', 'forEach'])(
  'the options of %s',
  (method) => {
    test.each([
      [{ concurrency: 0 }, RangeError],
      [{ concurrency: 1.5 }, RangeError],
      [{ concurrency: NaN }, RangeError],
      [{ concurrency: '4' }, TypeError],
      [{ ordered: 'no' }, TypeError],
      [{ buffer: 0.5 }, RangeError],
      [{ buffer: '1' }, TypeError],
      [4, TypeError],
    ])('%p is refused at the call', (options, errorType) => {
      const [argument = 'options'] = Object.keys(options);
      expectRefusal(chain, method, [callback, options], errorType, argument);
    });
  },
);

test.each([
  ['prefetch', [0], RangeError, 'size'],
  ['prefetch', ['2'], TypeError, 'size'],
  ['chunk', [2, { maxWaitMs: -1 }], RangeError, 'maxWaitMs'],
  ['chunk', [2, { maxWaitMs: '1s' }], TypeError, 'maxWaitMs'],
  ['rateLimit', [0, 100], RangeError, 'size'],
  ['rateLimit', [1, -1], RangeError, 'perMs'],
  ['rateLimit', [1], TypeError, 'perMs'],
  ['timeout', [NaN], RangeError, 'ms'],
  ['timeout', ['1s'], TypeError, 'ms'],
  ['withSignal', [new AbortController()], TypeError, 'signal'],
])('%s refuses %p at the call', (...refusal) => expectRefusal(chain, ...refusal));

test.each([
  ['from', [42], TypeError, 'source'],
  ['from', [{}], TypeError, 'source'],
  ['merge', [[1], 'text'], TypeError, 'source'],
  ['fromPush', [[1]], TypeError, 'function'],
  ['fromCursor', [{}], TypeError, 'function'],
  ['paginate', ['/items'], TypeError, 'function'],
  ['paginate', [callback, { prefetch: 0.5 }], RangeError, 'prefetch'],
  ['paginate', [callback, { onPage: true }], TypeError, 'onPage'],
  ['paginateOffset', [callback], TypeError, '(options|pageSize)'],
  ['paginateOffset', [callback, { pageSize: 0 }], RangeError, 'pageSize'],
  ['paginateOffset', [callback, { pageSize: 1, start: '20' }], TypeError, 'start'],
  ['paginateOffset', [callback, { pageSize: 1, start: 0.5 }], RangeError, 'start'],
])('AsyncIter.%s refuses %p at the call', (...refusal) => expectRefusal(AsyncIter, ...refusal));
