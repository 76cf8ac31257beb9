import pg from 'pg'
import { StoaError } from '../../../sdk/errors.js'
import type { Context } from '../../context.js'
import { assertOurs } from '../../data-folder.js'
import { type Database, inSchema, type Query } from './database.js'
import { lockKey, tryToLead } from './postgres-lead.js'

const OWN_DATABASE = 'Give STOA_DATABASE_URL a database of its own.'

/** Marks an empty database as this diamond's, and refuses one that is another's. */
async function claim(context: Context, client: pg.PoolClient): Promise<void> {
  await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${lockKey('stoa_index')})`)
  const { rows } = await client.query<{ ours: unknown; ponder: unknown }>(
    `SELECT to_regnamespace('stoa_index') AS ours, to_regnamespace('ponder_sync') AS ponder`,
  )
  if (!rows[0]?.ours) {
    // A rebuild would drop its copy of the chain.
    if (rows[0]?.ponder) throw new StoaError('Another Ponder app uses this database.', { hint: OWN_DATABASE })
    await client.query(
      `CREATE SCHEMA stoa_index; CREATE TABLE stoa_index.state (chain_id float8, diamond text, anchor json)`,
    )
    await client.query('INSERT INTO stoa_index.state VALUES ($1, $2)', [context.chain.chainId, context.chain.diamond])
  }
  const found = await client.query('SELECT chain_id AS "chainId", diamond FROM stoa_index.state')
  await client.query('COMMIT')
  assertOurs(context, found.rows[0], 'The database', `Check --rpc-url and --diamond. ${OWN_DATABASE}`)
}

/** Postgres. Every server reads the one index, and one of them writes it. */
export async function openPostgres(context: Context, connectionString: string, schema: string): Promise<Database> {
  const settings = {
    connectionString,
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
    application_name: `${schema}_server`,
  }
  const pool = new pg.Pool({ ...settings, max: 10, statement_timeout: 10_000, query_timeout: 15_000 })
  pool.on('error', (err) => context.log.warn({ err }, 'A connection to Postgres broke.'))
  try {
    const client = await pool.connect()
    await claim(context, client).finally(() => client.release(true))
  } catch (cause) {
    await pool.end()
    if (cause instanceof StoaError) throw cause
    const { message, code } = cause as NodeJS.ErrnoException
    throw new StoaError(`Postgres cannot be used: ${message || code}.`, { hint: 'Check STOA_DATABASE_URL.', cause })
  }

  // The reads are a fixed few texts, so each connection plans each of them once.
  const statements = new Map<string, { name: string; text: string }>()
  const query: Query = async (text, values) => {
    const statement = statements.get(text) ?? { name: `read_${statements.size}`, text: inSchema(schema, text) }
    statements.set(text, statement)
    return (await pool.query({ ...statement, values })).rows
  }
  return {
    schema,
    forPonder: { kind: 'postgres', connectionString },
    query,
    tryToLead: () => tryToLead(settings, schema, query),
    close: () => pool.end(),
  }
}
