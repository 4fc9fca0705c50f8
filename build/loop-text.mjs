import { relative, sep } from 'node:path';
import { SHORT_FIELDS } from './short-names.mjs';

export const writesLoops = (id) => relative('src', id).split(sep).includes('codegen');

/** Every string, and the literal parts of every template, under a syntax node. */
const fragmentsOf = (node) =>
  node?.type === 'TemplateElement' || (node?.type === 'Literal' && typeof node.value === 'string')
    ? [node]
    : Object.values(typeof node === 'object' && node ? node : {}).flatMap(fragmentsOf);

/**
 * Names that a loop's text declares or imports, each of which becomes one character. None may also be a
 * property that the text reads from an object of the library, since that would be renamed too.
 */
const LOOP_NAMES = `END WAIT AGAIN ARRAY_ITERATOR ZERO_OR_ITEM ArrayReader PassIterator
  checkIteratorResult refusePromise NO_SINK iterate answer chain ended error exit handOver inner
  item link list reader result stopped turn verdict host warm`.split(/\s+/);
const CHARACTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ_w';
if (LOOP_NAMES.length > CHARACTERS.length)
  throw new RangeError('LOOP_NAMES has more names than there are CHARACTERS');

const SHORT_FORMS = new Map([
  ['undefined', 'void 0'],
  ['const', 'let'],
  ['true', '!0'],
  ['false', '!1'],
  ...LOOP_NAMES.map((name, index) => [name, CHARACTERS[index]]),
]);

const compact = (fragment) =>
  fragment
    // The text may rely on neither a space after a substitution nor a line break before one.
    .replace(/^\s+|\n\s*$/g, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?([{}();,=<>?:&|!+-]) ?/g, '$1')
    .replaceAll(';}', '}')
    .replaceAll("'", '"')
    .replace(/\w+/g, (word) => SHORT_FORMS.get(word) ?? word)
    .replace(/(?<=\.)\w+|(?<=[{,])\w+(?=:)/g, (field) => SHORT_FIELDS.get(field) ?? field);

/** The words of a loop's text that may name a property of the library. */
export const propertiesIn = (fragment) => compact(fragment).split(/\W+/);

/**
 * No minifier looks inside the text that loops are made from. This saves a bundle 0.3 kB. It takes
 * every string under `codegen/` for such text, so no message belongs there.
 */
export const compactLoopText = {
  name: 'compact-loop-text',
  transform(code, id) {
    if (!writesLoops(id)) return null;
    const statements = this.parse(code).body.filter(({ type }) => type !== 'ImportDeclaration');
    return fragmentsOf(statements)
      .sort((a, b) => b.start - a.start)
      .reduce((text, { start, end }) => {
        return text.slice(0, start) + compact(text.slice(start, end)) + text.slice(end);
      }, code);
  },
};
