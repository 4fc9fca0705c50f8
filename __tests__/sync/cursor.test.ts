import { DONE, Iter } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { boom, FALSY, probe } from './support/probes.js';
import { errorOf } from './support/tables.js';

onEveryLoop(() => {
  let source;
  let cursor;
  beforeEach(() => {
    source = probe(['a', 'b', 'c']);
    cursor = Iter.from(source)
      .map((x, i) => x + i)
      .cursor();
  });

  test('advance pulls one item, which read gives any number of times', () => {
    expect(source.opens).toBe(0);
    expect([cursor.advance(), cursor.read(), cursor.read()]).toEqual([true, 'a0', 'a0']);
    expect(source.pulls).toBe(1);
  });

  test('the end is final, and needs no closing', () => {
    const steps = Array.from({ length: 5 }, () => cursor.advance());
    expect(steps).toEqual([true, true, true, false, false]);
    expect([cursor.peek(), cursor.rest()]).toEqual([DONE, []]);
    cursor.close();
    expect(source).toMatchObject({ pulls: 4, closes: 0 });
  });

  test.each([
    ['before the first advance', () => {}],
    ['after only a peek', () => cursor.peek()],
    ['after the end', () => Array.from({ length: 4 }, () => cursor.advance())],
    ['after rest', () => cursor.advance() && cursor.rest()],
    ['after close', () => cursor.advance() && cursor.close()],
  ])('read throws %s', (_, prepare) => {
    prepare();
    expect(() => cursor.read()).toThrow(/advance/);
  });

  test('peek looks one item ahead and moves nothing', () => {
    cursor.advance();
    expect([cursor.peek(), cursor.peek(), cursor.read()]).toEqual(['b1', 'b1', 'a0']);
    expect([cursor.advance(), cursor.read()]).toEqual([true, 'b1']);
    expect(source.pulls).toBe(2);
  });

  test('peeking at the end keeps the last item readable', () => {
    const single = Iter.items('x').cursor();
    single.advance();
    expect([single.peek(), single.read(), single.advance()]).toEqual([DONE, 'x', false]);
  });

  test('rest gives what follows the current item, a peeked one included', () => {
    cursor.advance();
    cursor.peek();
    expect([cursor.rest(), cursor.advance(), cursor.rest()]).toEqual([['b1', 'c2'], false, []]);
  });

  test('falsy items are items', () => {
    const falsy = Iter.from(FALSY).cursor();
    for (const item of FALSY) {
      expect([falsy.peek(), falsy.advance(), falsy.read()]).toEqual([item, true, item]);
    }
  });

  test.each(['close', Symbol.dispose])(
    '%p closes the source once and drops a peeked item',
    (close) => {
      cursor.peek();
      cursor[close]();
      cursor[close]();
      expect([cursor.peek(), cursor.advance(), cursor.rest()]).toEqual([DONE, false, []]);
      expect(source).toMatchObject({ pulls: 1, closes: 1 });
    },
  );

  test('closing before the first step opens nothing', () => {
    cursor.close();
    expect(cursor.advance()).toBe(false);
    expect(source.opens).toBe(0);
  });

  test('an error ends the cursor', () => {
    const broken = Iter.from(probe([1, boom, 3])).cursor();
    broken.advance();
    expect(errorOf(() => broken.advance())).toBe(boom);
    expect(() => broken.read()).toThrow(/advance/);
    expect(broken.advance()).toBe(false);
  });

  describe.each([
    ['an array', () => Iter.items(1, 2, 3, 4)],
    ['a range', () => Iter.range(1, 4)],
    ['a Set', () => Iter.from(new Set([1, 2, 3, 4]))],
  ])('over %s', (_, numbers) => {
    test('calls a callback only for the items asked for, and none once closed', () => {
      const seen = [];
      const steps = numbers()
        .tap((n) => seen.push(n))
        .skip(1)
        .cursor();
      expect(seen).toEqual([]);
      expect([steps.peek(), seen]).toEqual([2, [1, 2]]);
      steps.close();
      expect([steps.rest(), seen]).toEqual([[], [1, 2]]);
    });

    test('stops at a take', () => {
      expect(numbers().take(3).cursor().rest()).toEqual([1, 2, 3]);
    });

    test.each(['advance', 'close'])('refuses %s() from its own callback', (method) => {
      const steps = numbers()
        .tap(() => steps[method]())
        .cursor();
      expect(() => steps.advance()).toThrow(/own callback/);
      expect(steps.advance()).toBe(false);
    });
  });

  test('sees an item that is pushed before its first step', () => {
    const items = [1, 2, 3];
    const backwards = Iter.from(items).reverse().cursor();
    items.push(4);
    expect(backwards.rest()).toEqual([4, 3, 2, 1]);
  });
});
