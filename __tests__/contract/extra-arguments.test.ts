// Arguments that other libraries take, and that would give a wrong answer if they were ignored.
import { AsyncIter, AsyncIter2, Iter, Iter2 } from 'iterloom';

const CURES = { first: 'find()', last: 'filter()', distinct: 'distinctBy()' };
const ITEM_CURES = { ...CURES, min: 'minBy()', max: 'maxBy()', toSet: 'map()' };

describe.each([
  [Iter, ITEM_CURES],
  [AsyncIter, ITEM_CURES],
  [Iter2, CURES],
  [AsyncIter2, CURES],
])('%p', (Class, cures) => {
  test.each(Object.entries(cures))('%s refuses a callback, and names %s', (method, cure) => {
    const call = () => Class.empty()[method](() => true);
    expect(call).toThrow(TypeError);
    expect(call).toThrow(`${method}(): `);
    expect(call).toThrow(cure);
  });
});

test.each([Iter, AsyncIter])('the zip method of %p refuses a third source', (Class) => {
  expect(() => Class.items(1).zip([2], [3])).toThrow(`${Class.name}.zip()`);
});

test('range refuses a step', () => {
  expect(() => Iter.range(0, 6, 2)).toThrow(/range\(\): .* got 2\. Use rangeStep\(\)/);
});
