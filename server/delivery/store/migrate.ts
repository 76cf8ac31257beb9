import { StoaError, UPDATE_HINT } from '../../../sdk/errors.js'
import { LOCKS, SCHEMA, type Session } from './database.js'
import { migrations } from './migrations.js'

/** Brings the tables to the last of `versions`: all the way or not at all, and one server at a time. */
export function migrate(database: Session, versions = migrations): Promise<void> {
  return database.transaction(async (sql) => {
    await sql.query(`select pg_advisory_xact_lock(${LOCKS.migrate})`)
    // `if not exists` would ask for the right to create it, even where it is there.
    const schemas = await sql.query('select from pg_namespace where nspname = $1', [SCHEMA])
    if (schemas.length === 0) await sql.query(`create schema ${SCHEMA}`)
    await sql.query('create table if not exists migrations (version integer primary key, run_at timestamptz not null)')
    const { length: current } = await sql.query('select version from migrations')
    if (current > versions.length) {
      const message = `The tables of rewards have version ${current}, and this server knows up to ${versions.length}.`
      throw new StoaError(message, { hint: UPDATE_HINT })
    }
    for (const [index, statements] of [...versions.entries()].slice(current)) {
      for (const statement of statements) await sql.query(statement)
      await sql.query('insert into migrations values ($1, now())', [index + 1])
    }
  })
}
