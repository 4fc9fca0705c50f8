import { readFileSync } from 'node:fs';

const THRESHOLD = /^ +(\w+): ([\d_]+),$/gm;

const declared = readFileSync('src/engine/settings.ts', 'utf8').matchAll(THRESHOLD);
const thresholds = new Map(Array.from(declared, ([, name, value]) => [name, value]));

/** Only tests change the engine's thresholds. As plain numbers they save a bundle 0.07 kB. */
export const fixedThresholds = {
  name: 'fixed-thresholds',
  transform(code) {
    if (/= settings\b(?!\.)|\bsettings\[/.test(code)) this.error('Read a setting as settings.name');
    return code
      .replace(/\bsettings\.(\w+)/g, (use, name) => thresholds.get(name) ?? use)
      .replace(THRESHOLD, (field, name) => (thresholds.has(name) ? '' : field));
  },
};
