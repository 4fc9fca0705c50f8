/** When the engine leaves the plain loop for a generated one. Only `codegen` is public. */
export const settings = {
  codegen: true,
  /** Fewer items than this are not worth looking a generated loop up for. */
  shortRun: 128,
  /** The items that chains of one shape must have run to get the program's first loop. */
  compileAfter: 8192,
};
