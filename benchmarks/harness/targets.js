import { LABELS, LAZY_PEERS, PEERS } from './rivals.js';
import { fullName } from './select.js';
import { geometricMean } from './statistics.js';

// A target is `{ text, atMost or atLeast, measure(result, results of its group) }`. It measures
// NaN, and is left out, when something it needs did not run.

/** The time of one rival, or of the best of a field. */
function timeOf({ ms, eager = [] }, opponent) {
  const fields = {
    'fastest peer': PEERS,
    'fastest lazy peer': LAZY_PEERS.filter((peer) => !eager.includes(peer)),
  };
  const times = (fields[opponent] ?? [opponent]).flatMap((rival) => ms[rival] ?? []);
  return times.length > 0 ? Math.min(...times) : NaN;
}

export const timeWithin = (atMost, opponent, rival = 'iterloom') => ({
  text: `time of ${LABELS[rival]} ÷ ${LABELS[opponent] ?? opponent}`,
  atMost,
  measure: (result) => timeOf(result, rival) / timeOf(result, opponent),
});

export const fasterBy = (atLeast, opponent) => ({
  text: `times as fast as ${LABELS[opponent] ?? opponent}`,
  atLeast,
  measure: (result) => timeOf(result, opponent) / timeOf(result, 'iterloom'),
});

export const noLazyPeerAhead = timeWithin(1.1, 'fastest lazy peer');

/** The smallest object takes 12 bytes, so under one byte an item is the cost of the pass alone. */
export const noAllocation = {
  text: 'bytes allocated per item',
  atMost: 1,
  measure: ({ bytesPerItem }) => bytesPerItem.iterloom ?? NaN,
};

/** More data misses the caches more, whatever reads it, so growth is held to the hand loop's. */
export const growthWithin = (atMost, smallerName) => ({
  text: "growth from a tenth of the data ÷ the hand loop's",
  atMost,
  measure({ ms }, group) {
    const smaller = group.find(({ name }) => name === smallerName)?.ms;
    return ms.iterloom / smaller?.iterloom / (ms.hand / smaller?.hand);
  },
});

export const probeWithin = (atMost, text) => ({ text, atMost, measure: ({ value }) => value });

function verdict(subject, { text, atMost, atLeast }, value) {
  const met = atMost === undefined ? value >= atLeast : value <= atMost;
  return { subject, text, atMost, atLeast, value, met };
}

function judgeGroup({ name, workloads, meanTargets = [], eachTargets = [] }, results) {
  const isComplete = results.length === workloads.length;
  const means = (isComplete ? meanTargets : []).map((target) =>
    verdict(`${name}, geometric mean`, target, geometricMean(results.map(target.measure))),
  );
  const singles = results.flatMap((result) => {
    const { targets = [] } = workloads.find((workload) => workload.name === result.name);
    return [...targets, ...eachTargets].map((target) =>
      verdict(fullName(result), target, target.measure(result, results)),
    );
  });
  return [...means, ...singles];
}

/** A verdict on every target that these results can decide. */
export const judge = (groups, results) =>
  groups
    .flatMap((group) =>
      judgeGroup(
        group,
        results.filter((result) => result.group === group.name),
      ),
    )
    .filter(({ value }) => !Number.isNaN(value));
