/** A row's test is named after its own source text. */
const titleOf = (code) =>
  String(code)
    .replace(/^\(\) =>\s*|\w+_1\./g, '')
    .replace(/\s+/g, ' ');

/** Rows of `[() => chain, items]`. Each chain is run by a terminal, then pulled a second time. */
export function yields(...rows) {
  for (const [build, expected] of rows) {
    test(titleOf(build), () => {
      const chain = build();
      expect(chain.toArray()).toStrictEqual(expected);
      expect([...chain]).toStrictEqual(expected);
    });
  }
}

/** Rows of `[() => result, expected]`. */
export function returns(...rows) {
  for (const [run, expected] of rows) {
    test(titleOf(run), () => expect(run()).toStrictEqual(expected));
  }
}

/** Rows of `[() => call, ErrorClass, ...patterns that the message matches]`. */
export function throws(...rows) {
  for (const [run, type, ...patterns] of rows) {
    test(`${titleOf(run)} throws`, () => {
      const error = errorOf(run);
      expect(error).toBeInstanceOf(type);
      for (const pattern of patterns) expect(error.message).toMatch(pattern);
    });
  }
}

/** What `run` throws, for tests of an error's identity. */
export function errorOf(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error('Expected the call to throw');
}

/** Splits `'a1 b2'` into `[['a', 1], ['b', 2]]`, which keeps tables of pairs short. */
export const pairs = (text) => text.split(' ').map((word) => [word[0], Number(word.slice(1))]);

/** Splits `'12 34'` into `[[1, 2], [3, 4]]`, which keeps tables of arrays short. */
export const digits = (text) => text.split(' ').map((word) => [...word].map(Number));
