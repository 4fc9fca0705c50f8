import { Kind, type Blueprint, type Plan } from './plan.js';
import type { Reader } from './reader.js';

/** Leaves over half of Node's default stack for callbacks. */
const DEEPEST = 256;

interface Nested extends Blueprint<Reader> {
  /** How many nested calls lead to the source, its own included. */
  depth?: number;
}

/**
 * As `plan.wrap`, for a stage that reads its upstream by a nested call. Too many would overflow the
 * stack, where a `catch` would take that for a failure of its source. `blueprint` must be new.
 */
export function nest(plan: Plan, method: string, blueprint: Nested): Plan {
  const nested = plan.wrap(method, blueprint);
  let depth = 0;
  const stages = new Set([nested]);
  for (const { kind, argument, upstream } of stages) {
    const own = kind === Kind.Source || kind === Kind.State ? (argument as Nested) : undefined;
    if (own?.depth) {
      depth = Math.max(depth, own.depth);
      continue;
    }
    if (upstream) stages.add(upstream);
    for (const input of own?.inputs ?? []) stages.add(input);
  }
  if (depth >= DEEPEST) {
    throw new RangeError(
      `${method}(): a chain can nest at most ${DEEPEST} stages that catch, clean up, merge, ` +
        'keep time or read ahead. Let one stage do the work of several.',
    );
  }
  blueprint.depth = depth + 1;
  return nested;
}
