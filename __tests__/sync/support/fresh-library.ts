export const RealFunction = Function;

/**
 * A copy of the library that has compiled nothing yet, with its default settings, and the list of
 * texts that it hands to `Function`. `rewrite` stands for an engine that reads them in its own way.
 */
export function loadLibrary({ forbidden = false, rewrite = (text) => text } = {}) {
  const texts = [];
  const compile = (_, args) => {
    // This is how code that is instrumented for coverage finds the global object.
    if (args[0] === 'return this') return RealFunction(...args);
    texts.push(args.join('\n'));
    if (forbidden) throw new EvalError('Code generation from strings disallowed');
    return RealFunction(...args.map(rewrite));
  };
  globalThis.Function = new Proxy(RealFunction, {
    construct: compile,
    apply: (target, _, args) => compile(target, args),
  });
  jest.resetModules();
  return { ...jest.requireActual('iterloom'), texts };
}

export function restoreFunction() {
  globalThis.Function = RealFunction;
}
