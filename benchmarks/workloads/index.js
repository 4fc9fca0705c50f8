import asyncMethods from './async-methods.js';
import asynchronous from './async.js';
import awkwardKeys from './awkward-keys.js';
import awkwardSorts from './awkward-sorts.js';
import cliffs from './cliffs.js';
import cold from './cold.js';
import { core } from './core.js';
import everyday from './everyday.js';
import files from './files.js';
import innerSources from './inner-sources.js';
import longLived from './long-lived.js';
import manyLoops from './many-loops.js';
import memory from './memory.js';
import otherMethods from './other-methods.js';
import queries from './queries.js';
import readers from './readers.js';
import scaling from './scaling.js';
import shapes from './shapes.js';
import shortChains from './short-chains.js';
import sources from './sources.js';
import stages from './stages.js';
import weakSpots from './weak-spots.js';

export const all = [
  ...core,
  shortChains,
  sources,
  stages,
  innerSources,
  otherMethods,
  readers,
  everyday,
  weakSpots,
  queries,
  awkwardSorts,
  awkwardKeys,
  scaling,
  asynchronous,
  asyncMethods,
  files,
  cliffs,
  cold,
  manyLoops,
  longLived,
  shapes,
  memory,
];
