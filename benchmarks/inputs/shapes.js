const STAGES = [
  (chain) => chain.map((n) => n + 1),
  (chain) => chain.map((n) => n ^ 5),
  (chain) => chain.map((n) => n & 1023),
  (chain) => chain.filter((n) => n !== 7),
  (chain) => chain.filter((n) => n % 97 !== 0),
  (chain) => chain.filter((n) => n < 990),
  (chain) => chain.skip(1),
  (chain) => chain.take(1e6),
  (chain) => chain.takeWhile((n) => n >= 0),
  (chain) => chain.skipWhile((n) => n < 10),
];

/** Adds to `source` the five stages that the decimal digits of `shape` name. */
export function chainOf(shape, source) {
  const digits = [...String(shape).padStart(5, '0')];
  return digits.reduce((chain, digit) => STAGES[digit](chain), source);
}

export const sum = (chain) => chain.sum();

export function forOf(chain) {
  let total = 0;
  for (const n of chain) total += n;
  return total;
}
