// Jest's `toEqual` takes `[0, undefined]` for `[0]`, and so would miss room that was left unfilled.
expect.addEqualityTesters([
  (a, b) => (Array.isArray(a) && Array.isArray(b) && a.length !== b.length ? false : undefined),
]);
