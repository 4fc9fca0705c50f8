// The program of the browser's page.
import { core } from '../workloads/core.js';
import { select } from './select.js';
import { timeTogether } from './timing.js';

const options = globalThis.OPTIONS;
const progress = (...words) => globalThis.post('/progress', words);

export const results = await timeTogether(select(core, options), options, progress);
