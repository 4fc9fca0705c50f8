const TURN_MS = 15;

/** The mean milliseconds of a call over one short turn, for a probe that times its own rivals. */
export function timeOf(run, input) {
  const start = performance.now();
  let calls = 0;
  for (; performance.now() - start < TURN_MS; calls++) run(input);
  return (performance.now() - start) / calls;
}
