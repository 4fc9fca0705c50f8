import { END, FeedKind, NO_SINK, WAIT, type Reader } from '../../plan/reader.js';
import { refusePromise } from '../../support/errors.js';
import { ARRAY_ITERATOR } from '../../support/values.js';
import { PassIterator } from '../iterator.js';
import { ArrayReader, checkIteratorResult } from '../readers.js';
import { AGAIN } from '../stage.js';
import type { Loop, LoopHost, Step } from '../step.js';
import { iteratorClassText, loopText } from './loop-writer.js';
import { runText } from './run-writer.js';
import { yieldsItems, type Shape } from './shape.js';
import { Home } from './variables.js';

export interface Compiled {
  /** Or a `GeneratedRun`, if the shape `isRun`. */
  readonly loop: Loop;
  /** The same loop as an iterator, if it could lead from a source with a `count` to the chain's end. */
  readonly Iterator?: new <T>(pass: LoopHost & Reader, frame: Step) => PassIterator<T>;
  /** Set if it is found by a fingerprint: what the feed and the stages must be for it to fit them. */
  codes?: readonly number[];
}

/**
 * In the order of `IMPORTS`. As text, so that the build shortens them together with a loop's own.
 * Reading a global is slow in a sandbox, where it would make `flatMap` up to 200 times as slow.
 */
const IMPORT_NAMES = `END, WAIT, AGAIN, NO_SINK, ARRAY_ITERATOR, ZERO_OR_ITEM,
  ArrayReader, PassIterator, checkIteratorResult, refusePromise, Array, Symbol`;
const IMPORTS = [
  END,
  WAIT,
  AGAIN,
  NO_SINK,
  ARRAY_ITERATOR,
  new Float64Array(2), // ZERO_OR_ITEM
  ArrayReader,
  PassIterator,
  checkIteratorResult,
  refusePromise,
  Array,
  Symbol,
];

let compiled = 0;

/**
 * Gives `undefined` where the runtime forbids generating code, or cannot run this code. No compiler
 * gets to rewrite it, and React Native's Hermes may lack classes and take `let` for `var`.
 */
export function compile(shape: Shape): Compiled | undefined {
  const { feed, isAsync } = shape;
  const yields = yieldsItems(shape);
  const loop = shape.isRun
    ? runText(shape)
    : loopText(shape, yields || feed === FeedKind.Reader ? Home.Step : Home.Local);
  const servesForOf = yields && !isAsync && feed !== FeedKind.Iterator;
  const iterator = servesForOf ? iteratorClassText(shape) : undefined;
  // V8 shares what it learns between functions of equal text, so each loop gets a serial number.
  // Reading `defers` fails where `let` acts as `var`, and if a minifier has renamed our properties.
  const text = `'use strict'; { let NO_SINK = undefined; }
    return NO_SINK.defers && { loop: ${loop}, Iterator: ${iterator} } // ${compiled++}`;
  try {
    return new Function(IMPORT_NAMES, text)(...IMPORTS) as Compiled | undefined;
  } catch {
    return undefined;
  }
}
