import { Kind, type Plan, type Scope } from '../plan/plan.js';
import { END, type Reader } from '../plan/reader.js';
import { reentered } from '../support/errors.js';
import { Link, runLinks } from './links.js';
import { settings } from './settings.js';
import type { Indexed } from './shortcuts/indexed.js';
import { firstState, isMarker, Lane, type StageHost } from './stage.js';

/** Stands in for a pulled pass with no operator or inner source, and halves the cost of a short one. */
export class DirectReader implements Reader, StageHost {
  /** Bound for the same reason as a pass's `readOnApart`: a `for…of` must not inline it. */
  readonly read = this.next.bind(this);
  private readonly first: Link | undefined;
  private reader: Reader | undefined = undefined;
  private running = false;
  private stopped = false;
  private ended = false;

  constructor(
    private readonly source: Indexed,
    plan: Plan,
    scope: Scope,
  ) {
    let next: Link | undefined;
    for (; plan.kind !== Kind.Indexed; plan = plan.upstream!) {
      next = new Link(next, plan, firstState(plan, scope));
    }
    this.first = next;
  }

  stopAt(): void {
    this.stopped = true;
  }

  close(): boolean {
    if (this.running) throw reentered();
    return (this.ended = true);
  }

  private next(): unknown {
    if (this.running) throw reentered();
    if (this.ended) return END;
    const reader = (this.reader ??= this.source.open());
    // Unless an item comes out, the reader is at its end or has failed.
    this.running = this.ended = true;
    try {
      while (!this.stopped) {
        let item = reader.read();
        if (isMarker(item)) break;
        if (isMarker((item = runLinks(this.first, item, this)))) continue;
        this.ended = false;
        return item;
      }
      return END;
    } finally {
      this.running = false;
    }
  }
}

/**
 * Maps and filters over an array, as the inner source of a `flatMap`. Only its pass can reach it, so
 * it needs no guards. A generated loop writes `read` out, and V8 then inlines the callbacks.
 */
class InnerChainReader implements Reader {
  private index = 0;

  // Generated text uses these fields by name.
  constructor(
    private readonly items: ArrayLike<unknown>,
    private readonly first: Link,
  ) {}

  get isChain(): true {
    return true;
  }

  read(): unknown {
    while (this.index < this.items.length) {
      const item = runLinks(this.first, this.items[this.index++]);
      if (!isMarker(item)) return item;
    }
    return END;
  }

  close(): boolean {
    return true;
  }
}

/** A reader for the inner source of a `flatMap`, if it can do without a pass of its own. */
export function openInnerChain(plan: Plan): Reader | undefined {
  let next: Link | undefined;
  for (; plan.kind !== Kind.Indexed; plan = plan.upstream!) {
    next = new Link(next, plan, undefined);
    if (next.lane > Lane.Filter) return undefined;
  }
  const { whole } = plan.argument as Indexed;
  return whole && next && whole.length < settings.shortRun
    ? new InnerChainReader(whole, next)
    : undefined;
}
