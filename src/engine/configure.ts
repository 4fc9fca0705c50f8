import { checkBoolean, checkOptions } from '../support/checks.js';
import { settings } from './settings.js';

/** The options of {@link configure}. */
export interface ConfigureOptions {
  /** Whether long passes may run in loops made with `new Function`. On by default. */
  readonly codegen?: boolean | undefined;
}

/**
 * Sets options for the whole process. Where code generation is forbidden the library finds that
 * out by itself; turning it off spares the one violation report that the attempt causes.
 *
 * @example
 * ```ts
 * configure({ codegen: false });
 * Iter.range(1, 100).sum(); // => 5050
 * configure({ codegen: true });
 * ```
 */
export function configure(options: ConfigureOptions): void {
  const { codegen = settings.codegen } = checkOptions('configure', options);
  settings.codegen = checkBoolean('configure', 'codegen', codegen);
}
