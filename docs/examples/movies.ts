// Untidy data needs no cleaning first: any field here may be null, and a title like 1776 is a number.
// Run it with `npx tsx docs/examples/movies.ts`.
import { Iter } from 'iterloom';
import { readDataset } from './support/datasets.js';
import { printTable } from './support/table.js';

interface Movie {
  Title: string | number | null;
  'Major Genre': string | null;
  'MPAA Rating': string | null;
  'IMDB Rating': number | null;
}

const movies = Iter.from<Movie>(JSON.parse(readDataset('movies.json')));
const ratingOf = (movie: Movie) => movie['IMDB Rating'];

// Null is a group like any other, and average and maxBy skip the unrated films.
const genres = movies
  .groupBy((movie) => movie['Major Genre'])
  .mapValues((group) => Iter.from(group))
  .map((genre, group) => ({ genre, group, rating: group.average(ratingOf) }))
  .orderBy(({ rating }) => rating, 'desc');

printTable(
  'Genres by mean IMDB rating',
  genres.map(({ genre, group, rating }) => ({
    Genre: genre,
    Films: group.count(),
    Rating: rating?.toFixed(2),
    'Best film': group.maxBy(ratingOf)?.Title,
  })),
);

// An array is a composite key.
const commonest = movies
  .countBy((movie) => [movie['Major Genre'], movie['MPAA Rating']])
  .orderByValue('desc')
  .take(8);

printTable(
  'The commonest pairs of genre and MPAA rating',
  commonest.map(([genre, certificate], count) => ({
    Genre: genre,
    MPAA: certificate,
    Films: count,
  })),
);

// Numbers sort before strings, and a missing key comes last in either direction.
const byTitle = movies.orderBy((movie) => movie.Title).thenBy(ratingOf, 'desc');

printTable(
  'The first 11 and the last 2 films by title',
  byTitle
    .take(11)
    .concat(byTitle.takeLast(2))
    .map((movie) => ({ Title: movie.Title, Rating: ratingOf(movie)?.toFixed(1) })),
);

console.log('A dash is a null. Data: movies.json from the vega-datasets package.');
