import type { Callback } from './values.js';

export const sourceOf = (callback: Callback): string => Function.prototype.toString.call(callback);

/** One bare parameter, or a list with no rest and no default. */
const PLAIN_PARAMETERS = /^[\w$\s*]*(?:=>|\(([\w$\s,:{}[\]]*)\))/;
/** A way to the arguments, or text that is not the function's own, as in `[native code]`. */
const SEES_ALL = /arguments|\beval\b|\\u|code]/;

/** Whether a function with this text might see more than its first `count` arguments. */
export function seesBeyond(source: string, count: number): boolean {
  const head = PLAIN_PARAMETERS.exec(source);
  if (!head || SEES_ALL.test(source)) return true;
  let parameters = head[1] === '' ? 0 : 1;
  // `split` would double the time of this test, which each asynchronous pass makes.
  for (const character of head[0]) if (character === ',') parameters++;
  return parameters > count;
}
