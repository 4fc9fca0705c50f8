/** When the engine leaves the plain loop for a generated one. The build fixes all but `codegen`. */
export const settings = {
  codegen: true,
  /** Fewer items than this are not worth leaving the light loop to find a generated run. */
  lightRun: 12,
  /** The same for a pass and its own loop. `trialLength`, inner and pulled chains follow this. */
  shortRun: 128,
  /** A pass gets a better loop than a generated run has. From this length on that is worth its set-up. */
  longRun: 1024,
  /** Generated runs, and the loops of `for…of`, wait until the lengths of sources add up to this. */
  warmAfter: 65_536,
  /** The items that chains of one shape must have run to get the program's first loop. */
  compileAfter: 8192,
};
