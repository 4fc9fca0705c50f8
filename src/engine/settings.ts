/** When the engine leaves the plain loop for a generated one. The build fixes all but `codegen`. */
export const settings = {
  codegen: true,
  /** Fewer items than this are not worth looking a generated loop up for in a direct run. */
  tinyRun: 8,
  /** The same for a chain that fits the light loop, and has no `concat` or early stop. */
  lightRun: 12,
  /** As `tinyRun`, in a pass, whose search is exact and slower. `trialLength` and inner chains follow it. */
  shortRun: 128,
  /** A pass gets a better loop than a direct run does. From this length on that is worth its set-up. */
  longRun: 1024,
  /** Shared loops, and those of `for…of`, wait until the lengths of sources add up to this. */
  warmAfter: 65_536,
  /** The items that chains of one shape must have run to get the program's first loop. */
  compileAfter: 8192,
};
