import { Kind, type Blueprint, type Plan } from './plan.js';
import type { Reader } from './reader.js';

/** Leaves over half of Node's default stack for callbacks. */
const DEEPEST = 256;

const depths = new WeakMap<Plan, number>();

/**
 * As `plan.wrap`, for a stage that reads its upstream by a nested call. Too many would overflow the
 * stack, where a `catch` would take that for a failure of its source.
 */
export function nest(plan: Plan, method: string, blueprint: Blueprint<Reader>): Plan {
  const nested = plan.wrap(method, blueprint);
  let depth = 0;
  const stages = new Set([nested]);
  for (const stage of stages) {
    const known = depths.get(stage);
    if (known) {
      depth = Math.max(depth, known);
      continue;
    }
    if (stage.upstream) stages.add(stage.upstream);
    if (stage.kind !== Kind.Source && stage.kind !== Kind.State) continue;
    for (const input of (stage.argument as Blueprint).inputs ?? []) stages.add(input);
  }
  if (depth >= DEEPEST) {
    throw new RangeError(
      `${method}(): a chain can nest at most ${DEEPEST} stages that catch, clean up, merge, ` +
        'keep time or read ahead. Let one stage do the work of several.',
    );
  }
  depths.set(nested, depth + 1);
  return nested;
}
