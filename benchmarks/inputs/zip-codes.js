import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';

const file = new URL('../../node_modules/vega-datasets/data/zipcodes.csv', import.meta.url);

/** `{ zip_code, city, state, … }` from GeoNames (CC BY 4.0), as shipped in vega-datasets. */
export const zipCodes = parse(readFileSync(file), { columns: true });
