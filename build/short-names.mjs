/**
 * Fields that are used outside their class, and methods that a stack trace can do without. They go
 * by name alone, so none may be in the API. Nor may one be a private field that a loop's text
 * uses, which would get two names. Those that come first get the shortest. Any reader is
 * asked for `inlineAs`, `isChain`, `atEnd` and `overlaps`. Those need two letters, since a generated
 * iterator is a reader, and its own members may be one capital.
 */
const SHARED_FIELDS = `
  kind argument runtime accept upstream note operate state own output steps flush failure position
  lane gather settle sign stops criterion method head canWait compareItems home source inputs awaits
  answer resumable readers run whole storing plain lookAt callback parts fail link inlineAs earlier
  isAsync isRun idleOn stopAt droppedFirst remaining borrowed budget byKey retire preceding enter
  fewParts criteria interrupt reversed numeric load leave rewrites loading limitedTo counts outcome
  defers slotFor setWorst claim tryOn atEnd sortedSlots readSlots consider move write pause
  lookAhead openInner canIterate abandon mismatches isBuffering repeats exactSteps matched checkIdle
  flip feeding sides pausing isComplete origin total descend admit offer store outer endStreak
  readSorted storeLaterKeys resume drain compare codes loses poll release wanted ended request
  wakeAll closeSteps expand overlaps signals branches complete pushes serialOf openerOf isChain
  keepSlots starts grow writePart ownsNext tally flushNext deliver readOn learn insert keyOf
  acceptWithLaterKeys ahead busy failed wakeInTurn members place closeFailure expired served
  waitingLine isAbort progress whenEmpty hasResult failCall isLegible debris queued answered
  finished driver closeIfFailed disconnect jobsInOrder whenNoneReady takeStock readAhead startedAt
  closeJobs readingAhead isDrained isReady forget isText awaitsCalls isAbandoned hasUnaskedFailure
  zeros woke attempt keepsItems stop keep proceed record branch wake line wrap init scope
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
