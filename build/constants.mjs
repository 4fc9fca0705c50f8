/** An arrow minifies to less, but V8 parses it whole on import, so only a short function becomes one. */
function asExpression({ type, start, end, id, body, async, generator }, text) {
  const isPlainFunction = type === 'FunctionDeclaration' && !async && !generator;
  return isPlainFunction && body.body.length <= 10
    ? `${text.slice(id.end, body.start)}=> ${text.slice(body.start, end)}`
    : text.slice(start, id.start) + text.slice(id.end, end);
}

/**
 * V8 takes a module's functions and classes for variables, and loads and checks one at each use,
 * even inlined. As constants it folds them, which saves a short chain 5 to 15%. Public ones stay
 * declarations, since a minifier that is told to keep names keeps only theirs.
 */
export const constantDeclarations = {
  name: 'constant-declarations',
  renderChunk(code, _, { format }, { chunks }) {
    if (format !== 'es') return null;
    const exported = Object.values(chunks).flatMap((chunk) => (chunk.isEntry ? chunk.exports : []));
    const isPublic = (name) => exported.includes(name.replace(/^Sorted/, ''));
    return this.parse(code)
      .body.filter(({ type }) => type === 'FunctionDeclaration' || type === 'ClassDeclaration')
      .filter(({ id }) => !isPublic(id.name))
      .reduceRight((text, node) => {
        const constant = `const ${node.id.name} = ${asExpression(node, text)};`;
        return text.slice(0, node.start) + constant + text.slice(node.end);
      }, code);
  },
};

/** The declarations of constants that are made only of numbers and of earlier such constants. */
function numberConstants(statements) {
  const names = new Set();
  const isNumber = (node) => {
    if (node.type === 'UnaryExpression') return node.operator === '-' && isNumber(node.argument);
    if (node.type === 'BinaryExpression') return isNumber(node.left) && isNumber(node.right);
    return typeof node.value === 'number' || names.has(node.name);
  };
  return statements.filter(
    ({ kind, declarations }) =>
      kind === 'const' &&
      declarations.every(({ id, init }) => isNumber(init) && names.add(id.name)),
  );
}

/** esbuild inlines a constant only if no other code comes before it. This saves a bundle 0.2 kB. */
export const numbersFirst = {
  name: 'numbers-first',
  renderChunk(code, _, { format }) {
    if (format !== 'es') return null;
    const numbers = numberConstants(this.parse(code).body);
    const rest = numbers.reduceRight(
      (text, { start, end }) => text.slice(0, start) + text.slice(end).replace(/^\n/, ''),
      code,
    );
    return [...numbers.map(({ start, end }) => code.slice(start, end)), rest].join('\n');
  },
};

/** No user meets these markers, so only the source need name them. */
export const unnamedMarkers = {
  name: 'unnamed-markers',
  transform: (code) => code.replace(/\bSymbol\('(end|wait|again|pairs)'\)/g, 'Symbol()'),
};
