import { readFileSync } from 'node:fs';

/** The text of a data file in the vega-datasets package. */
export function readDataset(name: string): string {
  // The package exports only its entry point, so its files are found from there.
  return readFileSync(new URL(`../data/${name}`, import.meta.resolve('vega-datasets')), 'utf8');
}
