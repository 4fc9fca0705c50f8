import { hasOperator, HIDDEN, Kind, type Blueprint, type Plan } from './plan.js';

/** The method through which Node's `console.log` asks an object to show itself. */
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

const DEEPEST_INPUT = 8;

function stagesOf(plan: Plan): Plan[] {
  const stages: Plan[] = [];
  for (let stage: Plan | undefined = plan; stage; stage = stage.upstream) {
    if (stage.name !== HIDDEN) stages.push(stage);
  }
  return stages.reverse();
}

function titleOf(stage: Plan): string {
  const { name } = stage;
  // A source that skips by itself has its count on the stage behind it.
  const { kind, argument } = name === 'skip' && stage.kind !== Kind.Skip ? stage.upstream! : stage;
  return kind === Kind.Take || kind === Kind.Skip ? `${name}(${argument})` : name;
}

/**
 * A line for each stage, with the other chains that it reads indented below it. Chains that share
 * parts can have millions of ways to each, so an input's input is listed again only at a lesser depth.
 */
export function explain(plan: Plan, depth = 0, listedAt = new Map<Plan, number>()): string {
  const indent = '  '.repeat(depth);
  if (depth > 1) {
    if (depth > DEEPEST_INPUT || listedAt.get(plan)! <= depth) return `${indent}…`;
    listedAt.set(plan, depth);
  }
  const lines = stagesOf(plan).flatMap((stage) => {
    const hasBlueprint = stage.kind >= Kind.Source || hasOperator(stage.kind);
    const { note, inputs = [] } = hasBlueprint ? (stage.argument as Blueprint) : {};
    const notes = [stage.kind === Kind.Gather && 'reads everything', note]
      .filter(Boolean)
      .join(', ');
    const below = inputs.map((input) => explain(input, depth + 1, listedAt));
    return [indent + titleOf(stage) + (notes && `: ${notes}`), ...below];
  });
  return lines.join('\n');
}

export function summarize(className: string, plan: Plan): string {
  return `${className} { ${stagesOf(plan).map(titleOf).join(' → ')} }`;
}
