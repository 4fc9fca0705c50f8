/**
 * The table of operators, over which every rule runs. A row is written once for a class and its
 * async twin, as `[label, arguments, result, pulls, traits]`; a label starts with the method.
 *
 * `pulls` is the story of a whole pass. A letter is one item pulled: `s` from the receiver's
 * source, `o`, `p` and `q` from argument sources, `i` from an inner one. A capital is the pull that
 * finds the end, and a dot is an item reaching the consumer. So `chunk(3)` of four items is
 * `sss.sS.`. The order of the letters between two dots is free.
 *
 * Traits:
 * - `input`: the receiver's items, where not the usual ones
 * - `only`: `'sync'` or `'async'`, for a method that the twin lacks
 * - `yields`: `'items'` or `'pairs'`, where the result's class differs from the receiver's
 * - `after`, `then`: what to call before and after the method, where it cannot stand alone
 * - `readsAhead`: it pulls at its own pace, so only the total of its pulls is exact
 * - `absorbs`: the steps whose errors it handles
 * - `secondPass`, `holdsOpen`: it shares state between passes; and keeps its source until `close()`
 */
import { a, b, c, d } from './arguments.js';
import { FACTORIES } from './factories.js';
import { PAIRS, PAIR_FACTORIES, PAIR_STAGES, PAIR_TERMINALS } from './pairs.js';
import { STAGES } from './stages.js';
import { TERMINALS } from './terminals.js';

const INPUTS = { items: [a, b, c, d], pairs: PAIRS };

const rows = (family, role, entries) =>
  entries.map(([label, args, gives, pulls, traits]) => ({
    family,
    role,
    label,
    method: label.split(' ')[0],
    args,
    gives,
    pulls,
    input: role === 'factory' ? [] : INPUTS[family],
    yields: family,
    ...traits,
  }));

export const TABLE = [
  ...rows('items', 'factory', FACTORIES),
  ...rows('items', 'stage', STAGES),
  ...rows('items', 'terminal', TERMINALS),
  ...rows('pairs', 'factory', PAIR_FACTORIES),
  ...rows('pairs', 'stage', PAIR_STAGES),
  ...rows('pairs', 'terminal', PAIR_TERMINALS),
];
