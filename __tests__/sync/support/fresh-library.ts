export const RealFunction = Function;

/**
 * A copy of the library that has compiled nothing yet, with its default settings, and the list of
 * texts that it hands to `Function`.
 */
export function loadLibrary({ forbidden = false } = {}) {
  const texts = [];
  const compile = (_, args) => {
    // This is how code that is instrumented for coverage finds the global object.
    if (args[0] === 'return this') return RealFunction(...args);
    texts.push(args.join('\n'));
    if (forbidden) throw new EvalError('Code generation from strings disallowed');
    return RealFunction(...args);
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
