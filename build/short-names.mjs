/**
 * Fields that are used outside their class, and methods that a stack trace can do without. They go
 * by name alone, so none may be in the API. Nor may one be a private field that a loop's text
 * uses, which would get two names. The first ones get the shortest.
 */
const SHARED_FIELDS = `
  runtime upstream failure inputs head idleOn fewParts canWait droppedFirst wakeAll remaining
  mismatches awaits gather rewrites criterion argument isRun stops preceding kind storing loading
  position note resumable isBuffering limitedTo isAsync earlier plain overlaps counts inlineAs
  output criteria method whole borrowed openInner canIterate budget stopAt outcome lookAt pushes
  lookAhead defers interrupt serialOf slotFor served leave branches openerOf wakeInTurn
  waitingLine isChain enter wrap repeats parts exactSteps byKey setWorst
  keepSlots reversed matched checkIdle claim flip starts tryOn grow feeding asFunction asIterator
  sides pulled needsNoPass ownsNext fail pausing isComplete complete tally numeric origin total
  atEnd closeSteps storeLaterKeys consider flushNext deliver sortedSlots closeIfFailed
  disconnect jobsInOrder whenNoneReady takeStock members awaitsCalls readAhead startedAt isAbort
  retire closeJobs isAbandoned readSlots descend admit compareItems place home closeFailure ahead
  readingAhead hasUnaskedFailure whenEmpty abandon wanted ended expired busy failed hasResult
  failCall isLegible debris isDrained queued readOn offer learn store load outer
  makesList readSorted
`.match(/\w+/g);

/** The other small letters go to private fields. */
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ_$qrstuvwxyz';
const SHORT_NAMES = ['', '$', '_', 'A'].flatMap((prefix) =>
  [...LETTERS].map((letter) => prefix + letter),
);
if (SHARED_FIELDS.length > SHORT_NAMES.length)
  throw new RangeError('SHARED_FIELDS has more names than there are short ones');

/** What each is called in the build. */
export const SHORT_FIELDS = new Map(SHARED_FIELDS.map((name, index) => [name, SHORT_NAMES[index]]));
