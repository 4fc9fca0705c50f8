// The program of the Chromium page.
import { core } from '../workloads/core.js';
import { select } from './select.js';
import { timeTogether } from './timing.js';

globalThis.runCore = (options) => timeTogether(select(core, options), options, globalThis.progress);
