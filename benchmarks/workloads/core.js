import forOf from './for-of.js';
import longChains from './long-chains.js';
import sizes from './sizes.js';

/** The groups that also run in a browser. */
export const core = [longChains, forOf, sizes];
