import { hasOperator, Kind, type Plan, type Scope } from '../../plan/plan.js';
import { FeedKind, type Reader } from '../../plan/reader.js';
import { anyReaderText, feedText } from './feeds.js';
import type { Shape } from './shape.js';
import { StepWriter } from './step-writer.js';
import { Home, Variables } from './variables.js';

/** Holds the terminal's state, which may be a value that even `instanceof` cannot look at. */
export interface Ending {
  readonly state: unknown;
}

/**
 * Runs a whole chain with no object for any step. If it needs more reads or meets a push source, it
 * gives a new `Pass` that has taken over. Importing that class here would make a cycle.
 */
export type GeneratedRun = (
  terminal: Plan,
  scope: Scope,
  feeder: Reader | undefined,
  counts: number[] | undefined,
  state: unknown,
  mostReads: number,
  Pass: unknown,
) => Ending | Reader;

// The text keeps to names that the build shortens: `host`, `list`, `answer` and `turn` are `scope`,
// `counts`, `state` and `mostReads`. `result` is the reader of `plan`: the source, then each
// operator that flushes.

/** As `firstState`, with a call site of its own, at which V8 inlines the making of an operator. */
function firstStateText(kind: Kind): string {
  if (kind === Kind.Collect) return '[]';
  return hasOperator(kind) ? 'plan.argument.open(host)' : 'plan.argument';
}

/** The text of a `GeneratedRun`. */
export function runText(shape: Shape): string {
  const variables = new Variables(Home.Local);
  const steps = new StepWriter(shape, variables);
  const last = shape.steps.length;
  // These look like steps to the text that loads from them, and V8 then leaves them out.
  let standIns = '';
  // A pass has no steps before the one that it starts at.
  let realSteps = '';
  // Inner before outer: the text that closes what a stop leaves open, and all that a failure may.
  let closing = '';
  let closables = 'result';
  shape.steps.forEach(({ kind }, index) => {
    const n = index + 1;
    const state = (n === last ? 'list ? answer : ' : '') + firstStateText(kind);
    standIns = `const s${n} = { plan, callback: plan.callback, count: list?.[${index}] ?? 0, state: ${state} };
      plan = plan.upstream; ${standIns}`;
    realSteps = `, s${index} = s${n}.preceding ?? {}${realSteps}`;
    if (kind === Kind.Expand) {
      closing = `reader${n}?.close(); inner${n} = reader${n} = undefined; ${closing}`;
      closables = `reader${n}, ${closables}`;
    } else if (kind === Kind.State) {
      closing = `if (stopped >= ${n}) t${n}?.close(); ${closing}`;
      closables = `t${n}, ${closables}`;
    }
  });

  const feeding = (n: number): string => {
    const next =
      n > 0 || shape.feed === FeedKind.Reader
        ? `let x; ${anyReaderText('result', `break feed${n};`)}`
        : feedText(shape.feed, variables);
    return `exit: { ${steps.feeding(n, next)} result.atEnd?.(); } ${closing} result.close();`;
  };
  let text = feeding(0);
  for (let n = 1; n < last; n++) {
    const { kind } = shape.steps[n - 1];
    const letGo = `s${n}.state = t${n} = undefined;`;
    if (hasOperator(kind)) {
      // As in a pass, what a Gather flushes is its own array, and its keys and tables can then go.
      const isWhole = kind === Kind.Gather && shape.steps[n].kind === Kind.Collect;
      text += `if (stopped < ${n} && (result = t${n}.flush())) {
        ${isWhole ? 'if (result instanceof ArrayReader) return { state: result.items };' : ''}
        ${kind === Kind.Gather ? letGo : ''} plan = s${n}.plan; stopped = 0; ${feeding(n)}
      }`;
    }
    if (kind === Kind.State) text += `t${n}.close();`;
    if (kind >= Kind.Scan) text += letGo;
  }
  text += `return { state: ${steps.state(last)} };`;
  variables.own('stopped', '0');

  return `(plan, host, feeder, list, answer, turn, Pass) => {
    const chain = plan; ${standIns} ${variables.loading}
    let result;
    try {
      result = feeder ?? plan.argument.open(host);
      handOver: { ${text} }
      {
        const pass = new Pass(chain, host, plan), s${last} = pass.last${realSteps};
        pass.start(result); ${variables.storing}
        return pass;
      }
    } catch (error) {
      for (const item of [${closables}]) try { item?.close(); } catch {}
      throw error;
    }
  }`;
}
