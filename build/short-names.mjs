/**
 * Fields that are used outside their class, and methods that a stack trace can do without. They go
 * by name alone, so none may be in the API. Nor may one be a private field that a loop's text
 * uses, which would get two names. The first ones get the shortest.
 */
const SHARED_FIELDS = `
  kind argument runtime upstream note failure position gather output stops head canWait method
  criterion compareItems home inputs awaits resumable whole storing plain lookAt wrap parts fail
  idleOn isRun isAsync earlier inlineAs stopAt droppedFirst remaining borrowed budget byKey retire
  preceding leave enter fewParts criteria interrupt reversed numeric load abandon rewrites loading
  limitedTo counts outcome lookAhead defers slotFor setWorst claim tryOn atEnd sortedSlots
  readSlots wakeAll openInner wanted ended canIterate mismatches isBuffering overlaps repeats
  exactSteps matched checkIdle flip feeding sides pausing isComplete origin total descend admit
  offer store outer endStreak readSorted closeSteps ahead busy failed branches complete pushes
  serialOf openerOf wakeInTurn isChain keepSlots starts grow asFunction asIterator accept
  ownsNext tally storeLaterKeys consider flushNext deliver members place closeFailure
  expired readOn learn served waitingLine isAbort whenEmpty hasResult failCall isLegible debris
  queued closeIfFailed disconnect jobsInOrder whenNoneReady takeStock readAhead startedAt
  closeJobs readingAhead isDrained awaitsCalls isAbandoned hasUnaskedFailure insert answer
  lane isReady progress forget isText zeros answered woke release expand resume settle drain
  request signals attempt poll finished wake move compare flush line keepsItems driver write
  keyOf link readers own run sign operate codes steps pause acceptWithLaterKeys loses
`.match(/\w+/g);

/** The other small letters go to private fields. */
const LETTERS = 'rstuwyvxqzABCDEFGHIJKLMNOPQRSTUVWXYZ_$';
/** These letters are common in minified code, so gzip takes 0.1 kB less for them than for capitals. */
const PAIRS = [...'tersnlcdphf'].flatMap((first) =>
  [...'tersnilacdpuhfg'].map((second) => first + second),
);
const SHORT_NAMES = [...LETTERS, ...PAIRS];
if (SHARED_FIELDS.length > SHORT_NAMES.length)
  throw new RangeError('SHARED_FIELDS has more names than there are short ones');

/** What each is called in the build. */
export const SHORT_FIELDS = new Map(SHARED_FIELDS.map((name, index) => [name, SHORT_NAMES[index]]));
