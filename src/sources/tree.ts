import { ArrayReader } from '../engine/readers.js';
import { sourcePlan, type Plan, type Runtime, type Scope } from '../plan/plan.js';
import { ReaderStack } from '../plan/reader-stack.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import { checkChoice, checkFunction } from '../support/checks.js';
import { Queue } from '../support/queue.js';
import { newClaim } from '../support/spent.js';
import { identity, isNativeArray, isPresent } from '../support/values.js';
import { fromArray } from './array.js';
import { RESULT } from './iterable.js';

/** Reads from the innermost of a stack of sources, so that depth costs no call stack. */
export class NestedReader extends ReaderStack implements Reader {
  read(): unknown {
    for (const { readers } = this; readers.length > 0; readers.pop()) {
      const item = readers[readers.length - 1].read();
      if (item !== END) return item;
    }
    return END;
  }
}

class TreeReader extends NestedReader {
  /** Nodes that were given, and whose children have not been asked for. */
  private readonly parents = new Queue();

  constructor(
    root: Plan,
    private readonly openChildren: (node: unknown, scope: Scope) => Reader | undefined,
    private readonly depthFirst: boolean,
    private readonly scope: Scope,
  ) {
    super([scope.open(root)]);
  }

  override read(): unknown {
    const { parents, readers } = this;
    for (;;) {
      if (parents.length > 0 && (this.depthFirst || readers.length === 0)) {
        const children = this.openChildren(parents.shift(), this.scope);
        if (children !== undefined) readers.push(children);
      }
      const node = super.read();
      if (node === END && parents.length > 0) continue;
      if (node !== END && node !== WAIT) parents.push(node);
      return node;
    }
  }
}

/** `asSource` turns what `children` returns into a source, or into `null` or `undefined`. */
export function traverse(
  runtime: Runtime,
  root: unknown,
  children: unknown,
  order: unknown,
  asSource: (result: unknown) => unknown = identity,
): Plan {
  const callback = checkFunction('traverse', 'children', children);
  const depthFirst = checkChoice('traverse', 'order', order, ['depth', 'breadth']) === 'depth';
  const start = fromArray(runtime, 'root', [root]);
  const claim = newClaim();
  const openChildren = (node: unknown, scope: Scope): Reader | undefined => {
    const source = asSource(callback(node));
    if (!isPresent(source)) return undefined;
    // An array whose items need no awaiting does without a plan, and a leaf without a reader.
    if (!runtime.canWait && isNativeArray(source))
      return source.length > 0 ? new ArrayReader(source) : undefined;
    return scope.open(runtime.source('traverse', RESULT + 'children', source, claim));
  };
  return sourcePlan(runtime, 'traverse', {
    open: (scope) => new TreeReader(start, openChildren, depthFirst, scope),
    note: depthFirst ? 'holds the path to a node' : 'holds a level of the tree',
  });
}
