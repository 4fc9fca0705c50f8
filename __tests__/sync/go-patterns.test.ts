import { Iter } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { boom, fail } from './support/probes.js';

const node = (value, left?, right?) => ({ value, left, right });
const tree = node(2, node(1), node(4, node(3)));

/** An in-order walk as Go writes it: false unwinds the recursion. */
const pushInOrder = (root, emit) =>
  !root || (pushInOrder(root.left, emit) && emit(root.value) && pushInOrder(root.right, emit));

/** Rows in the style of Go's database/sql: a handle is decoded only when it is scanned. */
function queryRows(texts) {
  const log = [];
  const rows = Iter.fromCursor(() => {
    let position = -1;
    const scan = () => (log.push(`scan ${position}`), JSON.parse(texts[position]));
    return {
      advance: () => ++position < texts.length,
      read: () => ({ scan }),
      close: () => log.push('close'),
    };
  });
  return { rows, log };
}

onEveryLoop(() => {
  test('a push iterator, a generator function and traverse each walk a tree', () => {
    function* inOrder(root = tree) {
      if (root.left) yield* inOrder(root.left);
      yield root.value;
      if (root.right) yield* inOrder(root.right);
    }
    const all = Iter.fromPush((emit) => pushInOrder(tree, emit));
    const nodes = Iter.traverse(tree, ({ left, right }) => [left, right].filter(Boolean));
    expect(all.take(3).toArray()).toEqual([1, 2, 3]);
    expect(all.reverse().toArray()).toEqual([4, 3, 2, 1]);
    expect(Iter.from(inOrder).toArray()).toEqual([1, 2, 3, 4]);
    expect(nodes.map(({ value }) => value).toArray()).toEqual([2, 1, 4, 3]);
  });

  test('every(yield) drives a chain in push style', () => {
    const pushed = Iter.fromPush((emit) => Iter.counter().every(emit));
    expect(pushed.take(3).toArray()).toEqual([0, 1, 2]);
  });

  test('database rows close when the loop breaks', () => {
    const { rows, log } = queryRows(['1', '2', '3']);
    for (const row of rows) if (row.scan() === 2) break;
    expect(log).toEqual(['scan 0', 'scan 1', 'close']);
  });

  test('a row may fail, or go unread, without ending the loop', () => {
    const { rows, log } = queryRows(['header', '1', 'corrupt', 'unwanted', '4']);
    const results = rows
      .skip(1)
      .filter((_, i) => i !== 2)
      .tryMap((row) => row.scan());
    expect(results.map((result) => result.value ?? result.error.name).toArray()).toEqual([
      1,
      'SyntaxError',
      4,
    ]);
    expect(log).toEqual(['scan 1', 'scan 2', 'scan 4', 'close']);
  });

  test('a stream of events carries its errors inline', () => {
    const events = Iter.range(1, 3).tryMap((step) => (step === 2 ? fail() : `step ${step}`));
    const shown = [];
    events.unwrap((error) => shown.push(error.message)).forEach((event) => shown.push(event));
    expect(shown).toEqual(['step 1', 'boom', 'step 3']);
    expect(events.collectResults()).toEqual({ ok: false, values: ['step 1'], error: boom });
  });

  test('reverse changes neither its receiver nor its input', () => {
    const input = [1, 2, 3];
    const chain = Iter.from(input);
    expect(chain.reverse().toArray()).toEqual([3, 2, 1]);
    expect([chain.toArray(), input]).toEqual(Array(2).fill([1, 2, 3]));
  });
});
