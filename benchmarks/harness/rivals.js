/** Everyone who competes, in report order. A peer is any rival but the first three. */
export const LABELS = {
  hand: 'hand loop',
  iterloom: 'iterloom',
  noCodegen: 'iterloom, no codegen',
  array: 'array methods',
  helpers: 'iterator helpers',
  lodash: 'lodash',
  remeda: 'Remeda',
  lazy: 'Lazy.js',
  immutable: 'Immutable',
  iterOps: 'iter-ops',
  fluent: 'fluent-iterable',
  linq: 'linq',
  ix: 'IxJS',
  generator: 'item generator',
  pMap: 'p-map',
  streaming: 'streaming-iterables',
  streams: 'Node streams',
  fdir: 'fdir',
};

const RIVALS = Object.keys(LABELS);
const EAGER = ['array', 'pMap', 'fdir'];

export const PEERS = RIVALS.slice(RIVALS.indexOf('array'));

/** A workload lists as `eager` those of them that hand its work to an eager function. */
export const LAZY_PEERS = PEERS.filter((rival) => !EAGER.includes(rival));

export const isAvailable = (rival) => rival !== 'helpers' || 'Iterator' in globalThis;

/** The rivals that took part in any of these results. */
export const rivalsIn = (results) =>
  RIVALS.filter((rival) => results.some(({ ms }) => rival in ms));
