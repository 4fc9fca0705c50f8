import type { Operator } from '../../plan/operator.js';
import { Kind, type Blueprint, type Plan } from '../../plan/plan.js';

/** A stage that reads everything, but can hold less if it knows how much of its output is read. */
export interface Limitable extends Blueprint<Operator> {
  limitedTo(count: number): Blueprint<Operator>;
}

/**
 * Tells a sort or a reversal at the end of `plan` that only `count` items will be read. It looks
 * through skips and maps, which see the same items either way.
 */
export function limitOutput(plan: Plan, count: number): Plan {
  let stage = plan;
  let needed = count;
  for (; stage.kind === Kind.Skip || stage.kind <= Kind.Key; stage = stage.upstream!) {
    if (stage.kind === Kind.Skip) needed += stage.argument as number;
  }
  const blueprint = stage.argument as Partial<Limitable>;
  if (stage.kind !== Kind.Gather || !blueprint.limitedTo || needed === Infinity) return plan;

  const later: Plan[] = [];
  for (let kept = plan; kept !== stage; kept = kept.upstream!) later.push(kept);
  return later.reduceRight(
    (upstream, { name, kind, argument, callback, call }) =>
      upstream.add(name, kind, argument, callback, call),
    stage.upstream!.gather(stage.name, blueprint.limitedTo(needed), stage.callback, stage.call),
  );
}
