import { openScratchDatabase } from '../../docs/examples/support/postgres-connection.js';
import {
  createOrders,
  ordersByKeyset,
  ordersByOffset,
  ordersByServerCursor,
} from '../../docs/examples/support/postgres-orders.js';
import { failOnUnhandledRejections } from './support/leaks.js';
import { boom, drain } from './support/probes.js';

// 200 orders over 30 days: with pages of 16, most page breaks fall among orders of one day.
const ORDER_COUNT = 200;
const pageSize = 16;
const { DATABASE_URL } = process.env;

let db;
let allOrders;

jest.setTimeout(60_000);
failOnUnhandledRejections();

function useDatabase(url) {
  beforeAll(async () => {
    db = await openScratchDatabase(url);
    await createOrders(db, ORDER_COUNT);
    allOrders = (await db.query('select * from orders order by day, id')).rows;
  });
  afterAll(() => db.close());
}

/** Reads `ordersBy` until `sabotage`, run within the third page, makes it fail. */
async function readUntilFailure(ordersBy, connection, sabotage) {
  let checkpoint;
  const onPage = (_orders, start) => (checkpoint = start);
  const chain = ordersBy(connection, { pageSize, onPage });
  const seen = await drain(chain.tap((_order, index) => index === 40 && sabotage()));
  const error = seen.pop();
  expect(seen).toEqual(allOrders.slice(0, 3 * pageSize));
  return { error, checkpoint };
}

async function expectResumeFromThirdPage(ordersBy, start) {
  expect(await ordersBy(db, { pageSize, start }).toArray()).toEqual(allOrders.slice(2 * pageSize));
}

const PAGING = [
  ['offset', ordersByOffset],
  ['keyset', ordersByKeyset],
];

function declarePagingTests() {
  test('page breaks fall among ties, or the keyset tests would prove nothing', () => {
    expect(allOrders).toHaveLength(ORDER_COUNT);
    expect(allOrders[pageSize - 1].day).toBe(allOrders[pageSize].day);
  });

  describe.each(PAGING)('by %s', (_name, ordersBy) => {
    test.each([
      { pageSize },
      { pageSize, prefetch: 2 },
      { pageSize: 1 },
      { pageSize: ORDER_COUNT },
      { pageSize: ORDER_COUNT + 1 },
    ])('%j gives every row once, in order', async (paging) => {
      expect(await ordersBy(db, paging).toArray()).toEqual(allOrders);
    });

    test('a break stops the queries', async () => {
      const query = jest.fn((...args) => db.query(...args));
      for await (const order of ordersBy({ query }, { pageSize })) {
        if (order.id === allOrders[2 * pageSize - 1].id) break;
      }
      await db.query('select 1');
      expect(query).toHaveBeenCalledTimes(2);
    });

    test('a failed query comes after the earlier rows, and the checkpoint resumes', async () => {
      const hideTable = () => db.query('alter table orders rename to hidden');
      const { error, checkpoint } = await readUntilFailure(ordersBy, db, hideTable);
      await db.query('alter table hidden rename to orders');
      expect(error).toMatchObject({ code: '42P01' });
      await expectResumeFromThirdPage(ordersBy, checkpoint);
    });
  });

  test('a keyset repeats no row when one is inserted behind it', async () => {
    const insert = () => db.query('insert into orders values ($1, 1, 0)', [-1]);
    const chain = ordersByKeyset(db, { pageSize }).tap((_order, index) => index === 20 && insert());
    const orders = await chain.toArray();
    await db.query('delete from orders where id = $1', [-1]);
    expect(orders).toEqual(allOrders);
  });
}

describe('on PGlite', () => {
  useDatabase(undefined);
  declarePagingTests();
});

(DATABASE_URL ? describe : describe.skip)('on the server at DATABASE_URL', () => {
  useDatabase(DATABASE_URL);
  declarePagingTests();

  const inUse = () => db.pool.totalCount - db.pool.idleCount;
  afterEach(() => expect(inUse()).toBe(0));

  /** Ends the server process behind one of this suite's connections, and waits until it is gone. */
  async function kill(client) {
    const ended = new Promise((resolve) => client.on('error', () => {}).once('end', resolve));
    await db.query('select pg_terminate_backend($1)', [client.processID]);
    await ended;
  }

  test.each(PAGING)('by %s, a killed connection fails, and no row is lost', async (_, ordersBy) => {
    const client = await db.pool.connect();
    const { error, checkpoint } = await readUntilFailure(ordersBy, client, () => kill(client));
    client.release(true);
    expect(error.message).toMatch(/connection/i);
    await expectResumeFromThirdPage(ordersBy, checkpoint);
  });

  describe('a server-side cursor', () => {
    let client;
    let orders;
    beforeEach(() => {
      orders = ordersByServerCursor(db.pool, pageSize);
      db.pool.once('acquire', (acquired) => (client = acquired));
    });

    async function serverState() {
      const sql = 'select state from pg_stat_activity where pid = $1';
      const others = [await db.pool.connect(), await db.pool.connect()];
      const { rows } = await others
        .find((other) => other !== client)
        .query(sql, [client.processID]);
      for (const other of others) other.release();
      return rows[0]?.state;
    }

    test('gives every row, on each of two passes at once', async () => {
      const passes = await Promise.all([orders.toArray(), orders.toArray()]);
      expect(passes).toEqual([allOrders, allOrders]);
    });

    test('a break ends the query and returns the connection to the pool', async () => {
      for await (const order of orders) {
        expect(order).toEqual(allOrders[0]);
        expect(inUse()).toBe(1);
        expect(await serverState()).toBe('active');
        break;
      }
      expect(inUse()).toBe(0);
      expect(await serverState()).toBe('idle');
    });

    test('a failure downstream returns the connection too', async () => {
      await expect(orders.forEach(() => Promise.reject(boom))).rejects.toBe(boom);
      expect(inUse()).toBe(0);
      expect(await serverState()).toBe('idle');
    });

    test('more early stops than the pool has connections do not exhaust it', async () => {
      for (let pass = 0; pass <= db.pool.options.max; pass++) {
        expect(await orders.first()).toEqual(allOrders[0]);
      }
    });

    test('a killed connection fails the pass, which resumes after its last row', async () => {
      const seen = await drain(orders.tap((_order, index) => index === 20 && kill(client)));
      expect(seen.pop().message).toMatch(/connection/i);
      expect(seen).toHaveLength(2 * pageSize);
      const rest = await ordersByKeyset(db, { pageSize, start: seen.at(-1) }).toArray();
      expect([...seen, ...rest]).toEqual(allOrders);
    });
  });
});
