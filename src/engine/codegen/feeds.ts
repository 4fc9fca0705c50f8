import type { Feed } from './shape.js';
import type { Variables } from './variables.js';

export interface FeedText {
  /** Sets `x` to the feeder's next item, or leaves the loop at its end. */
  readonly next: string;
  readonly atEnd?: string;
}

/** A reader's `read`, written out. */
export function feedText(feed: Feed, variables: Variables): FeedText {
  switch (feed) {
    case 'array': {
      const items = variables.own('items', 'feeder.items');
      const index = variables.borrowed('index', 'feeder.index');
      return {
        next: `if (${index} >= ${items}.length) break feed0; let x = ${items}[${index}++];`,
      };
    }
    case 'range': {
      const value = variables.borrowed('value', 'feeder.value', true);
      const remaining = variables.borrowed('remaining', 'feeder.remaining', true);
      return {
        next: `if (${remaining} <= 0) break feed0;
          ${remaining}--; let x = ${value}; ${value} += ${variables.own('step', '+feeder.step')};`,
        atEnd: `${variables.link('feeder')}.atEnd?.();`,
      };
    }
    case 'collection':
      return {
        next: `const next = ${variables.own('iterator', 'feeder.iterator')}.next();
          if (next.done) break feed0; let x = next.value;`,
      };
    case 'iterator':
      return {
        next: `let x;
          try {
            const next = ${variables.own('iterator', 'feeder.iterator')}.next(), done = next?.done;
            if (done === undefined) checkIteratorResult(feeder.method, next);
            if (done) { feeder.open = false; break feed0; }
            x = next.value;
          } catch (error) { feeder.open = false; throw error; }`,
      };
    default:
      return {
        next: `let x = feeder.read(pass);
          if (typeof x === 'symbol') { if (x === END) break feed0; if (x === WAIT) return x; }`,
      };
  }
}
