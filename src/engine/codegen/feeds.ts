import { FeedKind } from '../../plan/reader.js';
import { Lane } from '../stage.js';
import type { Variables } from './variables.js';

function iteratorText(reader: string, iterator: string, leave: string): string {
  return `try {
      const next = ${iterator}.next(), done = next?.done;
      if (done === undefined) checkIteratorResult(${reader}.method, next);
      if (done) { ${reader}.open = false; ${leave} }
      x = next.value;
    } catch (error) { ${reader}.open = false; throw error; }`;
}

function chainText(reader: string, leave: string): string {
  return `chain: for (;;) {
      if (${reader}.index >= ${reader}.items.length) { ${leave} }
      x = ${reader}.items[${reader}.index++];
      for (let link = ${reader}.first; link !== undefined; link = link.next) {
        const f = link.callback;
        if (link.lane === ${Lane.Map}) x = f(x, link.count++);
        else if (!refusePromise(link.plan.name, f(x, link.count++))) continue chain;
      }
      break;
    }`;
}

/**
 * Sets `x` to the next item of any reader, or runs `leave`. With call sites of its own for the
 * commonest readers, a loop takes a tenth less time over short generators, and a fifth over chains.
 * Nothing can push into a loop's variables, so it leaves a push source to the pass.
 * It takes a reader with an `iterator` for an `IteratorReader`, so no other sync one may have that.
 */
export function anyReaderText(reader: string, leave: string): string {
  return `if (${reader}.iterator) { ${iteratorText(reader, `${reader}.iterator`, leave)} }
    else if (${reader}.isChain) { ${chainText(reader, leave)} }
    else if (typeof (x = ${reader}.read(NO_SINK)) === 'symbol') {
      if (x === END) { ${leave} } if (x === WAIT) break handOver;
    }`;
}

/** A reader's `read`, written out: sets `x` to the next item, or leaves the loop at the end. */
export function feedText(feed: FeedKind, variables: Variables): string {
  switch (feed) {
    case FeedKind.Array: {
      const items = variables.own('items', 'feeder.items');
      const index = variables.borrowed('index', 'feeder.index');
      // Loading each field once leaves V8 less of an iterator to inline.
      return `const list = ${items}, at = ${index};
        if (at >= list.length) break feed0; ${index} = at + 1; let x = list[at];`;
    }
    case FeedKind.Range: {
      const value = variables.borrowed('value', 'feeder.value', true);
      const remaining = variables.borrowed('left', 'feeder.remaining', true);
      return `if (${remaining} <= 0) break feed0;
        ${remaining}--; let x = ${value}; ${value} += ${variables.own('step', '+feeder.step')};`;
    }
    case FeedKind.Collection:
      return `const next = ${variables.own('iterator', 'feeder.iterator')}.next();
        if (next.done) break feed0; let x = next.value;`;
    case FeedKind.Iterator:
      return `let x; ${iteratorText('feeder', variables.own('iterator', 'feeder.iterator'), 'break feed0;')}`;
    default:
      return `let x = ${variables.link('feeder')}.read(${variables.link('pass')});
        if (typeof x === 'symbol') { if (x === END) break feed0; if (x === WAIT) return x; }`;
  }
}
