import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';

const root = join(__dirname, '../..');
const read = (name) => readFileSync(join(root, 'node_modules/vega-datasets/data', name), 'utf8');

/** Runs an example against the built package, and cuts the tables that it prints into cells. */
function runExample(name) {
  const output = execFileSync(process.execPath, ['--import', 'tsx', `docs/examples/${name}.ts`], {
    cwd: root,
    encoding: 'utf8',
  });
  const tables = [...output.matchAll(/^─[─ ]*\n(.*?)\n\n/gms)].map(([, body]) =>
    body.split('\n').map((line) => line.trim().split(/ {2,}/)),
  );
  return { output, tables };
}

const printed = (rows) => rows.map((row) => row.map((cell) => String(cell ?? '-')));
const mean = (numbers) => numbers.reduce((sum, n) => sum + n, 0) / numbers.length;

function groupsOf(rows, key) {
  return [...new Set(rows.map(key))].map((value) => rows.filter((row) => key(row) === value));
}

test('the flights example prints the worst airports, its plan and its sources', () => {
  const flights = JSON.parse(read('flights-20k.json')).filter((flight) => flight.distance > 500);
  const airports = parse(read('airports.csv'), { columns: true });
  const expected = groupsOf(flights, (flight) => flight.origin)
    .filter((group) => group.length >= 100)
    .map((group) => ({ group, delay: mean(group.map((flight) => flight.delay)) }))
    .sort((a, b) => b.delay - a.delay)
    .slice(0, 10)
    .map(({ group, delay }, index) => {
      const { iata, name, state } = airports.find((airport) => airport.iata === group[0].origin);
      return [index + 1, iata, name, state, group.length, delay.toFixed(1)];
    });

  const { output, tables } = runExample('flights');
  expect(expected).toHaveLength(10);
  expect(tables).toEqual([printed(expected)]);
  expect(output).toMatch(/explain\(\).*filter.*groupBy.*innerJoin.*orderBy.*take/s);
  expect(output).toMatch(/Bureau of Transportation Statistics.*vega-datasets/s);
}, 60_000);

test('the movies example groups, averages and sorts nulls and mixed types', () => {
  const movies = JSON.parse(read('movies.json')).map((movie) => ({
    title: movie.Title,
    genre: movie['Major Genre'],
    certificate: movie['MPAA Rating'],
    rating: movie['IMDB Rating'],
  }));
  const genres = groupsOf(movies, (movie) => movie.genre)
    .map((group) => {
      const ratings = group.map((movie) => movie.rating).filter((rating) => rating !== null);
      const best = group.find((movie) => movie.rating === Math.max(...ratings));
      return { group, rating: mean(ratings), best };
    })
    .sort((a, b) => b.rating - a.rating)
    .map(({ group, rating, best }) => [best.genre, group.length, rating.toFixed(2), best.title]);
  const commonest = groupsOf(movies, (movie) => `${movie.genre}/${movie.certificate}`)
    .sort((a, b) => b.length - a.length)
    .slice(0, 8)
    .map((group) => [group[0].genre, group[0].certificate, group.length]);
  const byTitle = ['number', 'string', 'object']
    .flatMap((type) =>
      movies
        .filter((movie) => typeof movie.title === type)
        .sort((a, b) => (a.title > b.title) - (a.title < b.title) || b.rating - a.rating),
    )
    .map((movie) => [movie.title, movie.rating?.toFixed(1)]);

  const { output, tables } = runExample('movies');
  const ends = [...byTitle.slice(0, 11), ...byTitle.slice(-2)];
  expect(tables).toEqual([genres, commonest, ends].map(printed));
  expect(output).toContain('vega-datasets');
}, 60_000);
