// US flights from the Bureau of Transportation Statistics, as shipped in vega-datasets.

/** `{ delay, distance, time }` */
export { default as flights200k } from '../../node_modules/vega-datasets/data/flights-200k.json' with { type: 'json' };
/** `{ date, delay, distance, origin, destination }` */
export { default as flights20k } from '../../node_modules/vega-datasets/data/flights-20k.json' with { type: 'json' };
