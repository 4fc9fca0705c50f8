import { hasOperator, Kind, type Blueprint, type Plan, type Scope } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import { findByFingerprint } from './codegen/fingerprint.js';
import { isWarm } from './codegen/loop-cache.js';
import { findLoop, trialLength } from './codegen/pass-loops.js';
import { DirectReader } from './direct-reader.js';
import { Pass } from './pass.js';
import { settings } from './settings.js';
import type { Indexed } from './shortcuts/indexed.js';
import { takesNothing } from './stage.js';

/** Who reads a synchronous chain, in order of how much they gain by a generated iterator. */
export const enum Puller {
  /** An owner that may hand on a sink, as `catch` and `concat` do. */
  Relay,
  /** Another chain, which may never read this one, and so touches only an array or a range early. */
  Stage,
  /** Like a stage, it leaves operators to have their trial. */
  Cursor,
  ForOf,
}

/**
 * Hides the class of a short run's iterator, at the price of a call for each item. Once a few such
 * classes had met the shared `next`, a long `for…of` elsewhere could take three times as long.
 */
class Veiled implements Reader {
  readonly read: () => unknown;

  constructor(private readonly reader: Reader) {
    this.read = reader.read.bind(reader);
  }

  close(): boolean {
    return this.reader.close();
  }
}

/** What an item counts for, towards a search for generated code. `| Pass` never lowers it. */
const enum Gain {
  Direct = 1,
  /** Of a long source. Its key costs more than a fingerprint, but a shared loop could cost far more. */
  Long = 2,
  /** The chain needs a pass even with no generated code. */
  Pass = 3,
  /** The pass would enter an inner source for each item. */
  FlatMap = 7,
}

/** A pass to read from, or a faster reader that behaves as one. */
export function openPulled(plan: Plan, scope: Scope, puller: Puller): Reader {
  let source = plan;
  // The walk goes from the last stage back. The source's own items get no further than a Gather,
  // so both start again there.
  let mostItems = Infinity;
  let gain = Gain.Direct;
  for (; source.kind < Kind.Source && !takesNothing(source); source = source.upstream!) {
    const { kind } = source;
    if (hasOperator(kind)) {
      if (puller < Puller.ForOf) return new Pass(plan, scope);
      gain |= Gain.Pass;
    }
    if (kind === Kind.Gather) {
      mostItems = Infinity;
      gain = Gain.Pass;
    }
    if (kind === Kind.Expand) gain = Gain.FlatMap;
    // A `take` says nothing of how many items a later `flatMap` gives.
    if (kind === Kind.Take && gain < Gain.FlatMap) {
      mostItems = Math.min(mostItems, source.argument as number);
    }
  }
  const blueprint = source.argument as Blueprint<Reader>;
  if (source.kind !== Kind.Indexed) {
    if (puller < Puller.Cursor) return new Pass(plan, scope);
    gain |= Gain.Pass;
  }

  // `NaN` for a source that cannot be opened before the first read, and for a `take(0)`.
  const length = Number(blueprint.count?.());
  const isShort = length < settings.shortRun;
  const items = Math.min(length, mostItems);
  const leastWork = 2 * trialLength();
  const mayCompile = length * gain >= leastWork && isWarm(length);
  // A generated iterator takes no sink, which an inner push source needs. A short inner chain is
  // opened too often for the search.
  const isLeftPlain = puller === Puller.Relay && (gain === Gain.FlatMap || isShort);
  // A long source needs a pass, since a filter may read it all to give a few items.
  if (mayCompile && !isShort) gain = Gain.Long;
  const isWanted = mayCompile && !isLeftPlain && items * gain >= leastWork;
  const feeder = isWanted ? blueprint.open(scope) : undefined;
  // V8 takes longer to optimize an iterator than a run, so it has to show more work.
  const weight = (items * gain) >> 2;
  let found =
    feeder && isShort ? findByFingerprint(plan, source, feeder, length, weight, true) : undefined;
  if (gain === Gain.Direct && !found) return new DirectReader(blueprint as Indexed, plan, scope);

  const pass = new Pass(plan, scope);
  if (!feeder) return pass;
  const head = pass.head!;
  pass.start(feeder);
  if (isShort) head.loop = found?.loop;
  else found = findLoop(head, 0, puller > Puller.Stage ? length : undefined);
  if (!found?.Iterator) return pass;
  const iterator = new found.Iterator(pass, head);
  return isShort ? new Veiled(iterator) : iterator;
}
