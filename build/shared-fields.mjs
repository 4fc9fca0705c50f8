import { transformSync } from 'esbuild';
import { propertiesInFile, writesLoops } from './loop-text.mjs';

/**
 * Fields that are used outside their class. Renaming goes by name alone, so none may also be a
 * property of the API or of the platform, or be reached through a string.
 */
const FIELDS =
  `runtime upstream failure inputs needsNoPass idleOn fewParts canWait droppedFirst waiting
  reversed mismatches awaits branches byKey criterion stoppedAt isFinished stops home isShared storing
  loading position note resumptions isBuffering budget`.split(/\s+/);

/** The small letters go to private fields. */
const SHORT_NAMES = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ_$';

const options = {
  mangleProps: new RegExp(`^(${FIELDS.join('|')})$`),
  // esbuild refuses a field for which no name is left.
  mangleCache: Object.fromEntries(FIELDS.map((name, index) => [name, SHORT_NAMES[index]])),
};

/** Shortens those fields to one character, which saves a bundle 0.3 kB. */
export const shortSharedFields = {
  name: 'short-shared-fields',
  transform(code, id) {
    const used = writesLoops(id) ? propertiesInFile(this.parse(code)) : [];
    const clash = FIELDS.find((name) => used.includes(name));
    return clash ? this.error(`A loop's text uses ${clash}, which must then keep its name`) : null;
  },
  renderChunk: (code) => transformSync(code, options).code,
};
