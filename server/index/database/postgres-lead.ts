import { createHash } from 'node:crypto'
import pg from 'pg'
import { type Anchor, inSchema, type Lead, type Query } from './database.js'
import { indexSchemas, prepareTables } from './prepare.js'

/** Postgres frees the lock of a server that has gone silent after 25 s. That server gives up well before. */
const KEEPALIVE = 'SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3'
const PING_MS = 2000
const SILENCE_MS = 15_000

/** The advisory lock that stands for a name. */
export function lockKey(name: string): number {
  return createHash('sha256').update(name).digest().readUIntBE(0, 6)
}

async function tryLock(query: Query, schema: string): Promise<boolean> {
  const [row] = await query<{ got: boolean }>(`SELECT pg_try_advisory_lock(${lockKey(schema)}) AS got`)
  return row?.got === true
}

/** While versions change, each has a leader and a schema. An old one goes once no server leads it or reads it. */
async function dropUnused(query: Query, ours: string): Promise<void> {
  for (const schema of await indexSchemas(query)) {
    const users = await query(
      'SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND application_name = $1',
      [`${schema}_server`],
    )
    if (schema !== ours && users.length === 0) await query(`DROP SCHEMA IF EXISTS ${schema} CASCADE`)
  }
}

/** Settles when the connection breaks, or when the database stops answering. */
function watch(client: pg.Client, read: Query): { lost: Promise<void>; stop: () => void } {
  let timer: NodeJS.Timeout | undefined
  let heardAt = Date.now()
  const lost = new Promise<void>((resolve) => {
    client.once('end', resolve).on('error', () => resolve())
    timer = setInterval(() => {
      if (Date.now() - heardAt > SILENCE_MS) resolve()
      // The lock's own connection may be busy with a long statement.
      read('SELECT 1').then(
        () => {
          heardAt = Date.now()
        },
        () => {},
      )
    }, PING_MS)
  })
  return { lost, stop: () => clearInterval(timer) }
}

/** Takes the lead if it is free. It is a lock of one connection, so it ends with the process. */
export async function tryToLead(settings: pg.ClientConfig, schema: string, read: Query): Promise<Lead | undefined> {
  const held = await read(
    `SELECT 1 FROM pg_locks JOIN pg_database ON database = pg_database.oid AND datname = current_database()
     WHERE locktype = 'advisory' AND (classid::int8 << 32 | objid::int8) = ${lockKey(schema)}`,
  )
  if (held.length > 0) return undefined

  const client = new pg.Client(settings)
  const { lost, stop } = watch(client, read)
  let turn: Promise<unknown> = Promise.resolve()
  const query: Query = (text, values) => {
    const result = turn.then(async () => (await client.query(inSchema(schema, text), values)).rows)
    turn = result.catch(() => {})
    return result
  }
  const release = async (): Promise<void> => {
    stop()
    await client.end()
  }
  try {
    await client.connect()
    await query(KEEPALIVE)
    if (!(await tryLock(query, schema))) return void (await release())
    // What the last leader's Ponder had under way is rolled back.
    await query(
      'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND usename = current_user AND application_name = ANY($1)',
      [[`${schema}_user`, `${schema}_internal`]],
    )
  } catch (error) {
    await release()
    throw error
  }

  return {
    lost,
    release,
    readAnchor: async () =>
      (await query<{ anchor: Anchor | null }>('SELECT anchor FROM stoa_index.state'))[0]?.anchor ?? undefined,
    writeAnchor: async (anchor) => void (await query('UPDATE stoa_index.state SET anchor = $1', [anchor ?? null])),
    wipe: async () =>
      void (await query(`DROP SCHEMA IF EXISTS ${['ponder_sync', ...(await indexSchemas(query))]} CASCADE`)),
    prepare: () => prepareTables(query),
    async tidy() {
      await query('ANALYZE index.balance, index.movement, index.token')
      await dropUnused(query, schema)
    },
  }
}
