export type { LinesOptions } from '../text/lines.js';
export { readLines, readLinesSync } from './read-lines.js';
export type { WalkEntry, WalkOptions } from './walk-types.js';
export { walk, walkSync } from './walk.js';
