import asynchronous from './async.js';
import cliffs from './cliffs.js';
import cold from './cold.js';
import { core } from './core.js';
import files from './files.js';
import innerSources from './inner-sources.js';
import memory from './memory.js';
import queries from './queries.js';
import scaling from './scaling.js';
import shapes from './shapes.js';
import shortChains from './short-chains.js';
import sources from './sources.js';
import stages from './stages.js';

export const all = [
  ...core,
  shortChains,
  sources,
  stages,
  innerSources,
  queries,
  scaling,
  asynchronous,
  files,
  cliffs,
  cold,
  shapes,
  memory,
];
