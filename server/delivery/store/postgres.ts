import pg from 'pg'
import type { Logger } from 'pino'
import { type Database, type Lead, LOCKS, SCHEMA, type Session, type Sql } from './database.js'

/** Postgres ends a session that is silent for this long, which frees the locks of a server that hangs or is cut off. */
const SILENCE = '60s'
const QUERY_TIMEOUT_MS = 120_000

function sqlOf(client: pg.Pool | pg.PoolClient): Sql {
  return { query: async (text, values) => (await client.query(text, values as unknown[])).rows }
}

function sessionOf(client: pg.PoolClient): Session {
  const sql = sqlOf(client)
  return {
    ...sql,
    async transaction(work) {
      await client.query('begin')
      try {
        const value = await work(sql)
        await client.query('commit')
        return value
      } catch (error) {
        // A connection that cannot roll back must not serve again.
        await client.query('rollback').catch((fault: unknown) => client.emit('error', fault))
        throw error
      }
    },
  }
}

/** A connection of one's own. It goes back to the pool only if it is sound, and holds no lock. */
async function borrow(pool: pg.Pool): Promise<Session & { giveBack(end?: boolean): void }> {
  const client = await pool.connect()
  let lost = false
  const onError = (): void => {
    lost = true
  }
  client.on('error', onError)
  return {
    ...sessionOf(client),
    giveBack(end = false) {
      client.release(end || lost)
      if (!end && !lost) client.off('error', onError)
    },
  }
}

async function tryLead(pool: pg.Pool): Promise<Lead | undefined> {
  const session = await borrow(pool)
  try {
    const [lock] = await session.query<{ taken: boolean }>(`select pg_try_advisory_lock(${LOCKS.lead}) as taken`)
    if (!lock?.taken) return void session.giveBack()
    await session.query(`set idle_session_timeout = '${SILENCE}'`)
    return { ...session, release: () => session.giveBack(true) }
  } catch (error) {
    session.giveBack(true)
    throw error
  }
}

/** Delivery's schema in a Postgres database, which several servers may share. */
export function openPostgres(url: string, log: Logger): Database {
  const pool = new pg.Pool({
    connectionString: url,
    application_name: SCHEMA,
    connectionTimeoutMillis: 10_000,
    query_timeout: QUERY_TIMEOUT_MS,
    keepAlive: true,
    onConnect: (client) =>
      client.query(`set search_path = ${SCHEMA}; set idle_in_transaction_session_timeout = '${SILENCE}'`),
  })
  pool.on('error', ({ message }) => log.warn(`An idle connection to Postgres broke: ${message}`))
  return {
    ...sqlOf(pool),
    async transaction(work) {
      const session = await borrow(pool)
      return session.transaction(work).finally(() => session.giveBack())
    },
    tryLead: () => tryLead(pool),
    close: () => pool.end(),
  }
}
