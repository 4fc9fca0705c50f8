import { Iter } from '../../dist/index.js';
import { noAllocation, noLazyPeerAhead } from '../harness/targets.js';
import { numbers } from '../inputs/numbers.js';
import { _, Enumerable, fluent, ix, ixOps, Lazy, Seq } from './peers.js';

const SIZE = 20_000;
const parts = (count) => _.times(count, (part) => numbers(SIZE / count, part + 1));

/** A tree in which each node has up to four children. */
function treeOf(size) {
  const nodes = numbers(size).map((weight) => ({ weight, children: [] }));
  for (let i = 1; i < size; i++) nodes[(i - 1) >> 2].children.push(nodes[i]);
  return nodes[0];
}

/** Methods that read other sources as they go, and so cannot be fused with them into one loop. */
export default {
  name: 'readers',
  eachTargets: [noLazyPeerAhead],
  workloads: [
    {
      name: 'traverse',
      items: SIZE,
      input: () => treeOf(SIZE),
      rivals: {
        hand(root) {
          let total = 0;
          for (const stack = [root]; stack.length > 0;) {
            const { weight, children } = stack.pop();
            total += weight;
            for (let i = children.length - 1; i >= 0; i--) stack.push(children[i]);
          }
          return total;
        },
        iterloom: (root) => Iter.traverse(root, (node) => node.children).sum((node) => node.weight),
        linq: (root) =>
          Enumerable.make(root)
            .traverseDepthFirst((node) => Enumerable.from(node.children))
            .sum((node) => node.weight),
      },
    },
    {
      name: 'interleave',
      items: SIZE,
      input: () => parts(2),
      targets: [noAllocation],
      rivals: {
        hand([left, right]) {
          let hash = 0;
          for (let i = 0; i < left.length; i++) {
            hash = (hash * 31 + left[i]) | 0;
            hash = (hash * 31 + right[i]) | 0;
          }
          return hash;
        },
        iterloom: ([left, right]) =>
          Iter.from(left)
            .interleave(right)
            .reduce((hash, n) => (hash * 31 + n) | 0, 0),
        immutable: ([left, right]) =>
          Seq(left)
            .interleave(right)
            .reduce((hash, n) => (hash * 31 + n) | 0, 0),
      },
    },
    {
      name: 'mergeSorted',
      items: SIZE,
      input: () => parts(2).map((part) => part.sort((a, b) => a - b)),
      targets: [noAllocation],
      rivals: {
        hand([left, right]) {
          let hash = 0;
          for (let i = 0, j = 0; i < left.length || j < right.length;) {
            const takesRight = i === left.length || (j < right.length && right[j] < left[i]);
            hash = (hash * 31 + (takesRight ? right[j++] : left[i++])) | 0;
          }
          return hash;
        },
        iterloom: ([left, right]) =>
          Iter.from(left)
            .mergeSorted(right)
            .reduce((hash, n) => (hash * 31 + n) | 0, 0),
      },
    },
    {
      name: 'mergeSorted by a key',
      items: SIZE,
      input: () => parts(2).map((part) => part.sort((a, b) => a - b).map((time) => ({ time }))),
      targets: [noAllocation],
      rivals: {
        hand([left, right]) {
          let hash = 0;
          for (let i = 0, j = 0; i < left.length || j < right.length;) {
            const takesRight =
              i === left.length || (j < right.length && right[j].time < left[i].time);
            hash = (hash * 31 + (takesRight ? right[j++] : left[i++]).time) | 0;
          }
          return hash;
        },
        iterloom: ([left, right]) =>
          Iter.from(left)
            .mergeSorted(right, (event) => event.time)
            .reduce((hash, event) => (hash * 31 + event.time) | 0, 0),
      },
    },
    {
      name: 'three unions',
      items: SIZE,
      input: () => parts(4).map((part, index) => part.map((n, at) => n * (at + index))),
      rivals: {
        hand(lists) {
          const seen = new Set();
          for (const list of lists) for (let i = 0; i < list.length; i++) seen.add(list[i]);
          return [...seen];
        },
        iterloom: ([a, b, c, d]) => Iter.from(a).union(b).union(c).union(d).toArray(),
        lodash: (lists) => _.union(...lists),
        lazy: ([a, b, c, d]) => Lazy(a).concat(b, c, d).uniq().toArray(),
        linq: ([a, b, c, d]) => Enumerable.from(a).union(b).union(c).union(d).toArray(),
        ix: ([a, b, c, d]) =>
          ix.toArray(ix.from(a).pipe(ixOps.union(b), ixOps.union(c), ixOps.union(d))),
      },
      eager: ['lodash'],
    },
    {
      name: 'finally',
      items: SIZE,
      input: () => numbers(SIZE),
      targets: [noAllocation],
      rivals: {
        hand(items) {
          let total = 0;
          try {
            for (let i = 0; i < items.length; i++) if (items[i] > 200) total += items[i];
          } finally {
            _.noop();
          }
          return total;
        },
        iterloom: (items) =>
          Iter.from(items)
            .filter((n) => n > 200)
            .finally(_.noop)
            .sum(),
        fluent: (items) =>
          fluent(items)
            .filter((n) => n > 200)
            .finally(_.noop)
            .sum(),
        linq: (items) =>
          Enumerable.from(items)
            .where((n) => n > 200)
            .finallyAction(_.noop)
            .sum(),
        ix: (items) =>
          ix.sum(
            ix.from(items).pipe(
              ixOps.filter((n) => n > 200),
              ixOps.finalize(_.noop),
            ),
          ),
      },
    },
  ],
};
