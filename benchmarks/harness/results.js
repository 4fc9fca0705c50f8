import { median, spread } from './statistics.js';

const mapValues = (object, fn) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, fn(value)]));

/**
 * What is reported of a timed workload, from each rival's time in each round that it ran in. A
 * shared machine changes speed from second to second, so a time counts as a multiple of the hand
 * loop's in the same round.
 */
export function timedResult({ group, name, eager }, rounds, bytesPerItem = {}) {
  const ratios = mapValues(rounds, (times) =>
    times.flatMap((ms, round) => ms / rounds.hand[round]),
  );
  return {
    group,
    name,
    eager,
    ms: mapValues(ratios, (ofRival) => median(ofRival) * median(rounds.hand)),
    noise: spread(ratios.iterloom),
    bytesPerItem,
  };
}
