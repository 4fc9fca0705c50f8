import { setImmediate as nextTurn } from 'node:timers/promises';

const { stderr } = process;
const CLEAR_LINE = '\r\x1b[K';
let lastPhase;

/** One line that rewrites itself on a terminal, and a line for each phase in a log. */
export async function showProgress(phase, detail) {
  const heading = `[${process.uptime().toFixed(0)} s] ${phase}`;
  if (stderr.isTTY) stderr.write(CLEAR_LINE + `${heading}: ${detail}`.slice(0, stderr.columns - 1));
  else if (phase !== lastPhase) stderr.write(`${heading}\n`);
  lastPhase = phase;
  await nextTurn(); // Lets Ctrl-C through.
}

export function endProgress() {
  if (stderr.isTTY) stderr.write(CLEAR_LINE);
}
