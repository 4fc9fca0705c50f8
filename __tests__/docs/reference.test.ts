import { readApi } from '../../docs/tools/api.js';
import { ROOT, runTool } from './support/tools.js';

test('the checked-in reference is current', () => {
  expect(runTool('reference.ts', ['--check'])).toEqual({ status: 0, output: '' });
});

describe('every public method and function', () => {
  const callables = readApi(ROOT).flatMap((item) =>
    item.kind === 'function'
      ? [item]
      : item.methods.map((method) => ({ ...method, name: `${item.name}.${method.name}` })),
  );
  const namesWhere = (predicate) => callables.filter(predicate).map(({ name }) => name);

  test('is found', () => {
    const samples = ['Iter.from', 'SortedIter2.thenBy', 'AsyncIter.[Symbol.asyncIterator]', 'walk'];
    expect(namesWhere(() => true)).toEqual(expect.arrayContaining(samples));
  });

  test('has a description, on each overload', () => {
    expect(namesWhere((it) => !it.description || !it.isFullyCommented)).toEqual([]);
  });

  test('has a cost, except the one that makes no chain', () => {
    expect(namesWhere(({ cost }) => !cost)).toEqual(['configure']);
  });

  test('has an example that runs and states a result', () => {
    const checked = /^```ts\n[^]*\/\/ (=>|throws|prints:)/;
    expect(namesWhere(({ example = '' }) => !checked.test(example))).toEqual([]);
  });
});
