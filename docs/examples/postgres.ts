// Pages through a PostgreSQL table by offset, by keyset and with a server-side cursor.
//
//   npx tsx docs/examples/postgres.ts                             on PGlite, in memory
//   DATABASE_URL=postgres://… npx tsx docs/examples/postgres.ts   in a scratch schema on a server

import { openScratchDatabase, type Queryable } from './support/postgres-connection.js';
import {
  createOrders,
  ordersByKeyset,
  ordersByOffset,
  ordersByServerCursor,
  type Position,
} from './support/postgres-orders.js';
import type pg from 'pg';

const pageSize = 500;

async function showBestDays(db: Queryable) {
  const bestDays = ordersByOffset(db, { pageSize, prefetch: 1 })
    .aggregateBy(
      (order) => order.day,
      () => 0,
      (cents, order) => cents + order.cents,
    )
    .orderByValue('desc')
    .take(3);

  console.log('\nBy offset, the best days:');
  for await (const [day, cents] of bestDays) {
    console.log(`  day ${String(day).padStart(2)}  $${(cents / 100).toFixed(2)}`);
  }
}

async function stopAndResume(db: Queryable) {
  const seen = new Set<number>();
  let checkpoint: Position | undefined;
  let queries = 0;
  const onPage = (_orders: unknown, position: Position) => {
    checkpoint = position;
    queries++;
  };

  console.log('\nBy keyset:');
  for await (const order of ordersByKeyset(db, { pageSize, onPage })) {
    seen.add(order.id);
    if (seen.size === 1200) break;
  }
  console.log(`  stopped after ${seen.size} orders and ${queries} queries`);

  // The checkpoint is the start of the unfinished page, so some orders come again and none is lost.
  await ordersByKeyset(db, { pageSize, start: checkpoint }).forEach((order) => seen.add(order.id));
  console.log(`  resumed from ${JSON.stringify(checkpoint)}: ${seen.size} orders in all`);
}

async function breakOutOfCursor(pool: pg.Pool) {
  const inUse = () => pool.totalCount - pool.idleCount;

  console.log('\nBy server-side cursor:');
  for await (const order of ordersByServerCursor(pool, pageSize)) {
    if (order.cents < 20_000) continue;
    console.log(`  order ${order.id} is the first of $200 or more; connections in use: ${inUse()}`);
    break;
  }
  console.log(`  after the break, connections in use: ${inUse()}`);
}

const db = await openScratchDatabase(process.env.DATABASE_URL);
try {
  await createOrders(db, 10_000);
  console.log(`10000 made-up orders on ${db.pool ? 'a PostgreSQL server' : 'PGlite'}`);
  await showBestDays(db);
  await stopAndResume(db);
  if (db.pool) await breakOutOfCursor(db.pool);
  else console.log('\nSet DATABASE_URL to see a server-side cursor too.');
} finally {
  await db.close();
}
