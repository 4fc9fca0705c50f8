// Which busy airports have the worst delays? Filter, group, aggregate, join, sort and take.
// Run it with `npm start`.
import { parse } from 'csv-parse/sync';
import { Iter } from 'iterloom';
import { readDataset } from './support/datasets.js';
import { printTable } from './support/table.js';

interface Flight {
  origin: string;
  /** In minutes; negative for a flight that was early. */
  delay: number;
  /** In miles. */
  distance: number;
}

interface Airport {
  iata: string;
  name: string;
  state: string;
}

const flights: Flight[] = JSON.parse(readDataset('flights-20k.json'));
const airports = parse<Airport>(readDataset('airports.csv'), { columns: true });

const worst = Iter.from(flights)
  .filter((flight) => flight.distance > 500)
  .groupBy((flight) => flight.origin)
  .filter((_origin, group) => group.length >= 100)
  .map((origin, group) => ({
    origin,
    count: group.length,
    delay: Iter.from(group).average((flight) => flight.delay),
  }))
  .innerJoin(
    airports,
    (summary) => summary.origin,
    (airport) => airport.iata,
  )
  .orderBy((summary) => summary.delay, 'desc')
  .take(10); // Nothing has run yet.

console.log(`${flights.length.toLocaleString('en')} US flights from early 2001.\n`);
printTable(
  'Longest mean delay on flights over 500 miles, by origin (100 such flights or more)',
  worst.map((summary, airport, index) => ({
    '#': index + 1,
    Code: airport.iata,
    Airport: airport.name,
    State: airport.state,
    Flights: summary.count,
    'Delay (min)': summary.delay?.toFixed(1),
  })),
);
console.log(`The plan, from explain():\n\n${worst.explain()}\n`);
console.log('Flights: U.S. Bureau of Transportation Statistics. Airports: Federal Aviation');
console.log('Administration. Both come from the vega-datasets package.');
