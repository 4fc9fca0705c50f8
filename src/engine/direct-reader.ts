import type { Plan, Scope } from '../plan/plan.js';
import { END, type Reader } from '../plan/reader.js';
import { reentered } from '../support/errors.js';
import { mayGetLoop } from './codegen/loop-cache.js';
import { DirectStages } from './direct-stages.js';
import { indexedSource, type Indexed } from './shortcuts/indexed.js';
import { isMarker } from './step.js';

/** Stands in for a synchronous pass that is pulled, and halves the cost of a short one. */
class DirectReader implements Reader {
  /** Bound for the same reason as a pass's `readOnApart`: a `for…of` must not inline it. */
  readonly read = this.next.bind(this);
  private reader: Reader | undefined = undefined;
  private running = false;

  constructor(
    private readonly source: Indexed,
    private readonly stages: DirectStages,
    private readonly scope: Scope,
  ) {}

  close(): boolean {
    if (this.running) throw reentered();
    return (this.stages.stopped = true);
  }

  private next(): unknown {
    if (this.running) throw reentered();
    const { stages } = this;
    const reader = (this.reader ??= this.source.open(this.scope));
    this.running = true;
    try {
      while (!stages.stopped) {
        let item = reader.read();
        if (isMarker(item)) stages.stopped = true;
        else if (!isMarker((item = stages.run(item)))) return item;
      }
      return END;
    } catch (error) {
      stages.stopped = true;
      throw error;
    } finally {
      this.running = false;
    }
  }
}

/** A reader for simple stages over an array or a range, unless they could get a generated loop. */
export function openDirectly(plan: Plan, scope: Scope): Reader | undefined {
  const stages = new DirectStages(plan);
  const source = indexedSource(stages.input);
  if (source === undefined || mayGetLoop(source.count())) return undefined;
  return new DirectReader(source, stages, scope);
}
