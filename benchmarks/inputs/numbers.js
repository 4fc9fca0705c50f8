/** Whole numbers below 1,000 in an order that no branch predictor learns, the same in every run. */
export function numbers(length, seed = 1) {
  const items = [];
  for (let state = seed; items.length < length;) {
    state = (state * 48271) % 2147483647;
    items.push((state % 1000) | 0);
  }
  return items;
}
