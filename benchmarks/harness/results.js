import { median, spread } from './statistics.js';

const mapValues = (object, fn) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, fn(value)]));

/** What is reported of a timed workload, from each rival's time in each round. */
export const timedResult = ({ group, name, eager }, rounds, bytesPerItem = {}) => ({
  group,
  name,
  eager,
  ms: mapValues(rounds, median),
  noise: spread(rounds.iterloom),
  bytesPerItem,
});
