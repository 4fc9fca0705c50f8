import { AsyncIter } from 'iterloom';
import type pg from 'pg';
import Cursor from 'pg-cursor';
import type { Queryable } from './postgres-connection.js';

export interface Order {
  id: number;
  day: number;
  cents: number;
}

/** Many orders share a day, so a position needs the id too, or a page break would lose rows. */
export type Position = Pick<Order, 'day' | 'id'>;

interface Paging<Start> {
  pageSize: number;
  start?: Start;
  prefetch?: number;
  onPage?: (orders: readonly Order[], start: Start) => void;
}

const BEFORE_FIRST_ORDER: Position = { day: 0, id: 0 };

/** Creates `count` made-up orders, spread over 30 days in an order other than that of their ids. */
export async function createOrders(db: Queryable, count: number): Promise<void> {
  await db.query('create table orders (id int primary key, day int not null, cents int not null)');
  await db.query('create index on orders (day, id)');
  await db.query(
    `insert into orders
     select id, 1 + id * 7 % 30, 100 + id * 7919 % 20000 from generate_series(1, $1::int) as id`,
    [count],
  );
}

/** The simplest paging. Each page costs more than the last, and a write can shift the rows. */
export function ordersByOffset(db: Queryable, paging: Paging<number>): AsyncIter<Order> {
  return AsyncIter.paginateOffset(async (offset, limit) => {
    const { rows } = await db.query<Order>(
      'select id, day, cents from orders order by day, id limit $1 offset $2',
      [limit, offset],
    );
    return rows;
  }, paging);
}

/** Each page starts after the last row of the one before: one index lookup, whatever is written. */
export function ordersByKeyset(db: Queryable, paging: Paging<Position>): AsyncIter<Order> {
  const { pageSize, start = BEFORE_FIRST_ORDER, prefetch, onPage } = paging;
  return AsyncIter.paginate(
    async (after: Position) => {
      const { rows } = await db.query<Order>(
        'select id, day, cents from orders where (day, id) > ($1, $2) order by day, id limit $3',
        [after.day, after.id, pageSize],
      );
      const last = rows[pageSize - 1];
      return { items: rows, next: last && { day: last.day, id: last.id } };
    },
    { start, prefetch, onPage },
  );
}

/** One query, read in batches. Each pass holds a pooled connection until it ends or stops. */
export function ordersByServerCursor(pool: pg.Pool, batchSize: number): AsyncIter<Order> {
  return AsyncIter.fromCursor(async () => {
    const client = await pool.connect();
    const cursor = client.query(
      new Cursor<Order>('select id, day, cents from orders order by day, id'),
    );
    let onError!: (error: Error) => void;
    const failure = new Promise<Error>((resolve) => (onError = resolve));
    client.on('error', onError);
    cursor.on('error', onError);

    let batch: Order[] = [];
    return {
      async advance() {
        batch = await cursor.read(batchSize);
        return batch.length > 0;
      },
      read: () => batch,
      async close() {
        // A failed cursor never confirms its close. Given the error, the pool drops the connection.
        const error = await Promise.race([failure, cursor.close()]);
        client.off('error', onError);
        client.release(error ?? false);
      },
    };
  }).flatMap((batch) => batch);
}
