import type { Reader } from '../plan/reader.js';
import { directLoop } from './codegen/direct-loops.js';
import type { DirectStages } from './direct-stages.js';
import { ArrayReader } from './readers.js';
import { isMarker } from './stage.js';

/** A limit that is never counted down to 0. */
export const ALL = -1;

function feedArray(stages: DirectStages, reader: ArrayReader, most: number): boolean {
  const { items } = reader;
  let { index } = reader;
  let length = 0;
  for (; stages.stoppedAt === undefined && most !== 0; most--) {
    // As in the plain loop, the length is read again only where the array seems to end.
    if (index >= length && index >= (length = items.length)) return true;
    const item = items[index++];
    if (item === undefined && index > items.length) return true;
    stages.run(item);
  }
  reader.index = index;
  return stages.stoppedAt !== undefined;
}

/** Runs at most `most` items of `reader`, and says whether that has finished with it. */
export function feed(stages: DirectStages, reader: Reader, most: number): boolean {
  if (reader instanceof ArrayReader) return feedArray(stages, reader, most);
  for (; stages.stoppedAt === undefined && most !== 0; most--) {
    const item = reader.read();
    if (isMarker(item)) return true;
    stages.run(item);
  }
  return stages.stoppedAt !== undefined;
}

/** Runs all the items of `reader`, about `length` of them, on a generated loop if there is one. */
export function feedByLoop(stages: DirectStages, reader: Reader, length: number): void {
  const { inlineAs } = reader;
  if (inlineAs !== undefined) stages.loop ??= directLoop(stages.next!, inlineAs, length);
  stages.feeder = reader;
  // A loop that does not fit the reader unsets itself.
  while (stages.loop !== undefined) {
    stages.loop(stages, stages);
    if (stages.feeder === undefined || stages.stoppedAt !== undefined) return;
  }
  feed(stages, reader, ALL);
}
