import { transformSync } from 'esbuild';
import { namesInStrings, propertyUse, sourceNodes, usesPlatformProperty } from './field-uses.mjs';
import { SHORT_FIELDS } from './short-names.mjs';

const names = [...SHORT_FIELDS.keys()];
const options = {
  mangleProps: new RegExp(`^(${names.join('|')})$`),
  mangleCache: Object.fromEntries(SHORT_FIELDS),
};

/** Shortens the shared fields to a character or two, which saves a bundle 0.5 kB. */
export const shortSharedFields = {
  name: 'short-shared-fields',
  renderChunk: (code) => transformSync(code, options).code,
};

/** Fails the build if a string or the platform needs one of those names, or a short one is taken. */
export function checkSharedFields(program) {
  const checker = program.getTypeChecker();
  const namedInStrings = namesInStrings(program);
  const nodes = sourceNodes(program);
  const clash = names.find(
    (name) =>
      namedInStrings.has(name) || nodes.some((node) => usesPlatformProperty(node, name, checker)),
  );
  if (clash) throw new Error(`${clash} has to keep its name, so take it out of SHARED_FIELDS`);
  const used = new Set(nodes.map((node) => propertyUse(node)[1]));
  const taken = [...SHORT_FIELDS.values()].find((short) => used.has(short));
  if (taken) throw new Error(`${taken} is what a shared field becomes, so rename that property`);
}
