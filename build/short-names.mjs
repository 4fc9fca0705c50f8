/**
 * Fields that are used outside their class, and methods that a stack trace can do without. They go
 * by name alone, so none may be in the API. The first ones get the shortest names.
 */
const SHARED_FIELDS = `
  runtime upstream failure inputs needsNoPass idleOn fewParts canWait droppedFirst waiting
  remaining mismatches awaits gather rewrites criterion argument isRun stops preceding kind storing
  loading position note resumable isBuffering limitedTo isAsync earlier plain overlaps counts
  pausing isComplete criteria method whole borrowed openInner canIterate budget stopAt outcome
  lookAt pushes lookAhead defers interrupt serialOf slotFor hasNews leave branches openerOf
  wakeInTurn wakeReaders isChain enter wrap repeats skipHeld wakeSoon exactSteps byKey setWorst
  numberIn keepSlots reversed matched checkIdle claim flip starts
`.match(/\w+/g);

/** The other small letters go to private fields. */
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ_$qrstuvwxyz';
if (SHARED_FIELDS.length > 2 * LETTERS.length)
  throw new RangeError('SHARED_FIELDS has more names than there are short ones');
const shortName = (index) => LETTERS[index] ?? `$${LETTERS[index - LETTERS.length]}`;

/** What each is called in the build. */
export const SHORT_FIELDS = new Map(SHARED_FIELDS.map((name, index) => [name, shortName(index)]));
