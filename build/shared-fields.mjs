import { transformSync } from 'esbuild';
import { namesInStrings, sourceNodes, usesPlatformProperty } from './field-uses.mjs';

/** Fields that are used outside their class. They go by name alone, so none may be in the API. */
export const SHARED_FIELDS =
  `runtime upstream failure inputs needsNoPass idleOn fewParts canWait droppedFirst waiting
  reversed mismatches awaits branches rewrites criterion stoppedAt isFinished stops home isShared
  storing loading position note resumptions isBuffering budget isAsync earlier plain overlaps
  counts pausing isComplete criteria matched outcome`.split(/\s+/);

/** The other small letters go to private fields. */
const SHORT_NAMES = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ_$qrstuvwxyz';

const options = {
  mangleProps: new RegExp(`^(${SHARED_FIELDS.join('|')})$`),
  // esbuild refuses a field for which no name is left.
  mangleCache: Object.fromEntries(SHARED_FIELDS.map((name, index) => [name, SHORT_NAMES[index]])),
};

/** Shortens those fields to one character, which saves a bundle 0.3 kB. */
export const shortSharedFields = {
  name: 'short-shared-fields',
  renderChunk: (code) => transformSync(code, options).code,
};

/** Fails the build if a string or the platform needs one of those names. */
export function checkSharedFields(program) {
  const checker = program.getTypeChecker();
  const namedInStrings = namesInStrings(program);
  const nodes = sourceNodes(program);
  const clash = SHARED_FIELDS.find(
    (name) =>
      namedInStrings.has(name) || nodes.some((node) => usesPlatformProperty(node, name, checker)),
  );
  if (clash) throw new Error(`${clash} has to keep its name, so take it out of SHARED_FIELDS`);
}
