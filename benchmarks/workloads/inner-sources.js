import { Iter } from '../../dist/index.js';
import { noLazyPeerAhead } from '../harness/targets.js';
import { numbers } from '../inputs/numbers.js';
import { _, Enumerable, fluent, Lazy, ops, Seq } from './peers.js';

const SIZE = 20_000;
const rowsOf = (length) => _.chunk(numbers(length), 4);

function* cellsOf(row) {
  for (let i = 0; i < row.length; i++) yield row[i];
}

/** A `flatMap` whose callback gives four items in something other than an array. */
export default {
  name: 'inner sources',
  eachTargets: [noLazyPeerAhead],
  workloads: [
    {
      name: 'Sets',
      items: SIZE,
      input: () => rowsOf(SIZE).map((row) => ({ tags: new Set(row) })),
      primer: () => rowsOf(20).map((row) => ({ tags: new Set(row) })),
      rivals: {
        hand(posts) {
          let total = 0;
          for (let i = 0; i < posts.length; i++) for (const tag of posts[i].tags) total += tag;
          return total;
        },
        iterloom: (posts) =>
          Iter.from(posts)
            .flatMap((post) => post.tags)
            .sum(),
        immutable: (posts) =>
          Seq(posts)
            .flatMap((post) => post.tags)
            .reduce((total, n) => total + n, 0),
        iterOps: (posts) =>
          ops.pipeSync(
            posts,
            ops.flatMap((post) => post.tags),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        fluent: (posts) =>
          fluent(posts)
            .flatMap((post) => post.tags)
            .sum(),
        linq: (posts) =>
          Enumerable.from(posts)
            .selectMany((post) => post.tags)
            .sum(),
        lazy: (posts) =>
          Lazy(posts)
            .map((post) => Lazy(post.tags))
            .flatten(true)
            .sum(),
      },
    },
    {
      name: 'generators',
      items: SIZE,
      input: () => rowsOf(SIZE),
      primer: () => rowsOf(20),
      rivals: {
        hand(rows) {
          let total = 0;
          for (let i = 0; i < rows.length; i++) for (const cell of cellsOf(rows[i])) total += cell;
          return total;
        },
        iterloom: (rows) =>
          Iter.from(rows)
            .flatMap((row) => cellsOf(row))
            .sum(),
        iterOps: (rows) =>
          ops.pipeSync(
            rows,
            ops.flatMap((row) => cellsOf(row)),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        fluent: (rows) =>
          fluent(rows)
            .flatMap((row) => cellsOf(row))
            .sum(),
        linq: (rows) =>
          Enumerable.from(rows)
            .selectMany((row) => cellsOf(row))
            .sum(),
        lazy: (rows) =>
          Lazy(rows)
            .map((row) => Lazy(cellsOf.bind(null, row)))
            .flatten(true)
            .sum(),
      },
    },
    {
      name: 'chains',
      items: SIZE,
      input: () => rowsOf(SIZE),
      rivals: {
        hand(rows) {
          let total = 0;
          for (let i = 0; i < rows.length; i++) {
            const row = rows[i];
            for (let j = 0; j < row.length; j++) if (row[j] > 100) total += row[j] * 2;
          }
          return total;
        },
        iterloom: (rows) =>
          Iter.from(rows)
            .flatMap((row) =>
              Iter.from(row)
                .filter((n) => n > 100)
                .map((n) => n * 2),
            )
            .sum(),
        array: (rows) =>
          rows
            .flatMap((row) => row.filter((n) => n > 100).map((n) => n * 2))
            .reduce((total, n) => total + n, 0),
        lazy: (rows) =>
          Lazy(rows)
            .map((row) =>
              Lazy(row)
                .filter((n) => n > 100)
                .map((n) => n * 2),
            )
            .flatten(true)
            .sum(),
        fluent: (rows) =>
          fluent(rows)
            .flatMap((row) =>
              fluent(row)
                .filter((n) => n > 100)
                .map((n) => n * 2),
            )
            .sum(),
        linq: (rows) =>
          Enumerable.from(rows)
            .selectMany((row) =>
              Enumerable.from(row)
                .where((n) => n > 100)
                .select((n) => n * 2),
            )
            .sum(),
      },
    },
  ],
};
