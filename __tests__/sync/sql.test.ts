import { PGlite } from '@electric-sql/pglite';
import fc from 'fast-check';
import { Iter } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';

const orNull = (values) => fc.option(values, { freq: 5 });
const randomRow = fc.record({
  city: orNull(fc.constantFrom('Oslo', 'oslo', 'Lima', 'Łódź', '', '1')),
  year: orNull(fc.integer({ min: -2, max: 2 })),
  // Quarters add up exactly, in any order.
  score: orNull(fc.integer({ min: -20, max: 20 }).map((n) => n / 4)),
});
const randomTable = (length, seed) =>
  fc.sample(randomRow, { numRuns: length, seed }).map((row, id) => ({ id, ...row }));

/** Left and right lengths. The longest is past the size at which sorting changes method. */
const LENGTHS = [
  [0, 6],
  [6, 0],
  [1, 1],
  [5, 9],
  [12, 7],
  [30, 30],
  [70, 45],
  [400, 8],
];
const TABLES = LENGTHS.map(([l, r], seed) => [
  randomTable(l, seed + 1),
  randomTable(r, seed + 101),
]);

const COLUMNS = 'id int, city text COLLATE "C", year int, score float8';
const WITH_TABLES = `WITH
  l AS (SELECT * FROM json_to_recordset($1) AS row(${COLUMNS})),
  r AS (SELECT * FROM json_to_recordset($2) AS row(${COLUMNS}))`;

const [id, city, year, score] = ['id', 'city', 'year', 'score'].map((name) => (row) => row[name]);
const cityAndYear = (row) => [row.city, row.year];
const idOnly = (row) => [row.id];

const JOINS = [
  ['city', city],
  ['year', year],
  ['city, year', cityAndYear],
].flatMap(([columns, key]) => [
  ...['inner', 'left', 'right', 'full'].map((kind) => [
    `SELECT l.id, r.id FROM l ${kind.toUpperCase()} JOIN r USING (${columns}) ORDER BY 1, 2`,
    (l, r) => l[`${kind}Join`](r, key, key).map((a, b) => [a?.id ?? null, b?.id ?? null]),
  ]),
  [
    `SELECT l.id, array_remove(array_agg(r.id ORDER BY r.id), NULL)
     FROM l LEFT JOIN r USING (${columns}) GROUP BY 1 ORDER BY 1`,
    (l, r) => l.groupJoin(r, key, key).map((row, matches) => [row.id, matches.map(id)]),
  ],
]);

const GROUPINGS = [
  [
    'SELECT city, array_agg(id ORDER BY id) FROM l GROUP BY 1 ORDER BY min(id)',
    (l) => l.groupBy(city).mapValues((rows) => rows.map(id)),
  ],
  [
    'SELECT city, year, count(*)::int FROM l GROUP BY 1, 2 ORDER BY min(id)',
    (l) => l.countBy(cityAndYear).map((key, count) => [...key, count]),
  ],
  [
    'SELECT year, coalesce(sum(score), 0) FROM l GROUP BY 1 ORDER BY min(id)',
    (l) =>
      l.aggregateBy(
        year,
        () => 0,
        (sum, row) => sum + (row.score ?? 0),
      ),
  ],
  [
    `SELECT coalesce(sum(score), 0), avg(score), min(score), max(score)
     FROM l GROUP BY city, year ORDER BY min(id)`,
    (l) =>
      l
        .groupBy(cityAndYear)
        .map((_, rows) => Iter.from(rows).map(score))
        .map((all) => [all.sum(), all.average() ?? null, all.min() ?? null, all.max() ?? null]),
  ],
  [
    'SELECT min(id) FROM l GROUP BY city, year ORDER BY 1',
    (l) => l.distinctBy(cityAndYear).map(idOnly),
  ],
  ...['union', 'intersect', 'except'].map((operation) => [
    `SELECT city, year FROM l ${operation.toUpperCase()} SELECT city, year FROM r ORDER BY 1, 2`,
    (l, r) => l.map(cityAndYear)[operation](r.map(cityAndYear)).order(),
  ]),
];

// The last column of each ORDER BY stands for a stable sort.
const ORDERINGS = [
  ['score', (l) => l.orderBy(score)],
  ['score DESC NULLS LAST', (l) => l.orderBy(score, 'desc')],
  ['city DESC NULLS LAST', (l) => l.orderBy(city, 'desc')],
  ['city, year', (l) => l.orderBy(cityAndYear)],
  ['city DESC NULLS LAST, year DESC NULLS LAST', (l) => l.orderBy(cityAndYear, 'desc')],
  ['year DESC NULLS LAST, city, score', (l) => l.orderBy(year, 'desc').thenBy(city).thenBy(score)],
  ['year, score DESC NULLS LAST', (l) => l.orderBy(year).thenBy(score, 'desc')],
].flatMap(([order, sort]) => [
  [`SELECT id FROM l ORDER BY ${order}, id`, (l) => sort(l).map(idOnly)],
  [
    `SELECT id FROM l ORDER BY ${order}, id OFFSET 3 LIMIT 8`,
    (l) => sort(l).skip(3).take(8).map(idOnly),
  ],
]);

let database;
beforeAll(async () => void (database = await PGlite.create()), 120_000);
afterAll(() => database.close());

describe.each([...JOINS, ...GROUPINGS, ...ORDERINGS])('%s', (sql, query) => {
  const answers = [];
  beforeAll(async () => {
    for (const tables of TABLES) {
      const { rows } = await database.query(`${WITH_TABLES} ${sql}`, tables, { rowMode: 'array' });
      answers.push(JSON.stringify(rows));
    }
  }, 30_000);

  onEveryLoop(() => {
    test('PostgreSQL gives the same rows', () => {
      TABLES.forEach(([left, right], position) => {
        const rows = query(Iter.from(left), Iter.from(right)).toArray();
        expect(JSON.stringify(rows)).toBe(answers[position]);
      });
    });
  });
});
