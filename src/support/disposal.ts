/** Makes `target.close` answer to `using` too, where the runtime has the symbol for it. */
export function withDisposal<Output>(
  target: { close(): unknown },
  symbol: symbol | undefined,
): Output {
  if (symbol) Object.defineProperty(target, symbol, { value: () => target.close() });
  return target as Output;
}
