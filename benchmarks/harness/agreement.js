import { LABELS } from './rivals.js';
import { fullName } from './select.js';

/** Returns a check that throws unless a rival's answer equals the first one it was given. */
export function agreement(workload) {
  const { comparable = (answer) => answer } = workload;
  let first;
  return (rival, answer) => {
    const text = JSON.stringify(comparable(answer));
    first ??= { rival, text };
    if (text !== undefined && text === first.text) return;
    throw new Error(
      `${fullName(workload)}: ${LABELS[rival]} gave ${text?.slice(0, 200)}, ` +
        `but ${LABELS[first.rival]} gave ${first.text?.slice(0, 200)}`,
    );
  };
}
