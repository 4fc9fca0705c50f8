import { FeedKind } from '../../plan/reader.js';
import { Phase } from '../iterator.js';
import { feedText } from './feeds.js';
import type { Shape } from './shape.js';
import { StepWriter } from './step-writer.js';
import { Home, Variables } from './variables.js';

/** As `PassIterator`'s. V8 learns about each copy apart. */
const OWN_NEXT = `next() {
  const item = this.read(), done = typeof item === 'symbol' && item === END;
  return { value: done ? undefined : item, done };
}`;

function linksText(shape: Shape): string {
  const steps = shape.steps.map((_, n) => `, s${n + 1} = s${n}.next`);
  return `const feeder = s0.feeder${steps.join('')};`;
}

/**
 * Each pause calls the pass from a place of its own after the loop. V8 compiles a call that never
 * ran to nothing, so pairs stay off the heap, but hoists no checks from a loop with one.
 */
function bodyText({ feed }: Shape, variables: Variables, steps: StepWriter): string {
  let text = steps.feeding(0, feedText(feed, variables));
  if (feed === FeedKind.Range) text += `${variables.link('feeder')}.atEnd?.();`;
  text += 'ended = true;';
  variables.storing += 'if (ended) pass.leave(s0);';
  for (const n of steps.pausing) {
    text = `exit${n}: { ${text} break exit; }
      ${variables.link('pass')}.pause(${variables.link(`s${n}`)}, item, answer);`;
  }
  // An iterator reads `ended` outside its `try`, hence `var`.
  return `var item, answer, ended; handOver: exit: { ${text} }`;
}

/** The text of a `Loop`. */
export function loopText(shape: Shape, home: Home): string {
  const variables = new Variables(home);
  const steps = new StepWriter(shape, variables);
  const body = bodyText(shape, variables, steps);
  const { feed } = shape;
  // The frame of a flatMap has a new feeder for each inner source, and any can be `read`.
  const isOtherFeed = feed !== FeedKind.Reader && `feeder.inlineAs !== ${feed}`;
  return `function loop(pass, s0) {
    ${linksText(shape)}
    if (${isOtherFeed} ${steps.mismatches}) { s0.loop = undefined; return AGAIN; }
    ${variables.loading}
    let result = AGAIN;
    ${body}
    ${variables.storing}
    return result;
  }`;
}

/** The text of a `PassIterator` that runs the loop itself, until anything rare happens. */
export function iteratorClassText(shape: Shape): string {
  const variables = new Variables(Home.Field);
  const steps = new StepWriter(shape, variables);
  const body = bodyText(shape, variables, steps);
  return `class extends PassIterator {
    ${shape.ownsNext ? OWN_NEXT : ''}
    constructor(pass, s0) {
      super(pass, ${Phase.Ready});
      this.s0 = s0;
      ${linksText(shape)} ${variables.loading}
    }
    read() {
      if (this.phase === ${Phase.Ready}) {
        this.phase = ${Phase.Running};
        try { ${body} } catch (error) { this.pass.fail(error); }
        this.handOver(ended);
      }
      return super.read();
    }
    close() {
      if (this.phase === ${Phase.Ready}) this.handOver();
      return super.close();
    }
    handOver(ended) {
      const pass = this.pass, s0 = this.s0;
      ${linksText(shape)} ${variables.storing}
      this.phase = ${Phase.HandedOver};
    }
  }`;
}
