import { randomBytes } from 'node:crypto';
import { PGlite } from '@electric-sql/pglite';
import pg from 'pg';

/** The part that PGlite, a `pg` pool and a `pg` client have in common. */
export interface Queryable {
  query<Row extends object>(sql: string, parameters?: unknown[]): Promise<{ rows: Row[] }>;
}

export interface Database extends Queryable {
  /** Only a real server has connections. */
  pool?: pg.Pool;
  close(): Promise<void>;
}

/** An empty place for tables, gone after `close()`: on the server at `url`, or else in memory. */
export function openScratchDatabase(url?: string): Promise<Database> {
  return url ? openScratchSchema(url) : PGlite.create();
}

async function openScratchSchema(url: string): Promise<Database> {
  // A schema of its own keeps the example away from whatever else the database holds.
  const schema = `iterloom_${randomBytes(8).toString('hex')}`;
  const pool = new pg.Pool({ connectionString: url, options: `-c search_path=${schema}` });
  await pool.query(`create schema ${schema}`);
  return {
    pool,
    query: (sql, parameters) => pool.query(sql, parameters),
    async close() {
      await pool.query(`drop schema ${schema} cascade`);
      await pool.end();
    },
  };
}
