import { alarmFor, type Alarm } from './task.js';

type Watch = [alarms: Set<Alarm>, listener: () => void];

/**
 * All the passes that a signal can stop share a listener. Node warns of a leak at the eleventh, and
 * looks through them all to add one.
 */
const watches = new WeakMap<AbortSignal, Watch>();

/** If it were made inside `watchSignal`, the listener would keep the first pass that it watched. */
const watchOver = (alarms: Set<Alarm>): Watch => [alarms, () => alarms.forEach((alarm) => alarm())];

/** Calls `wake` soon after `signal` aborts, unless the result is called first. */
export function watchSignal(signal: AbortSignal, wake: () => void): () => void {
  if (!watches.has(signal)) watches.set(signal, watchOver(new Set()));
  const [alarms, listener] = watches.get(signal)!;
  // The abort may come from inside a pass, which must unwind before it can be closed.
  const alarm = alarmFor(wake);
  if (alarms.add(alarm).size === 1) signal.addEventListener('abort', listener);
  return () => {
    if (alarms.delete(alarm) && alarms.size === 0) signal.removeEventListener('abort', listener);
  };
}
