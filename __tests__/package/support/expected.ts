/** What fixtures/programs/queries.mjs gives, wherever it runs. */
export const QUERY_RESULTS = {
  grouped: [
    ['Lima', 9],
    ['Oslo', 5],
  ],
  longSync: 10_000_100_000,
  pulled: [0, 10, 20],
  paged: [2, 4, 6, 8],
  longAsync: 25_000,
  streamed: ['a', 'b'],
  lines: ['one', 'två'],
  unusualMemory: ['ett', 'två', 'tre'],
  spent: true,
};
