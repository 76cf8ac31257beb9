import { existsSync, renameSync, rmSync } from 'node:fs'
import { PGlite } from '@electric-sql/pglite'
import type { Logger } from 'pino'
import { type Database, SCHEMA, type Session, type Sql } from './database.js'

/** PGlite has no background workers, so nothing else frees dead rows or old log files. */
const UPKEEP_MS = 300_000

function sqlOf(client: Pick<PGlite, 'query'>): Sql {
  return { query: async <Row>(text: string, values = []) => (await client.query<Row>(text, [...values])).rows }
}

/** Made beside its place, so that a kill leaves a whole database or none. */
async function create(folder: string): Promise<void> {
  const partial = `${folder}.partial`
  rmSync(partial, { recursive: true, force: true })
  await (await PGlite.create(partial)).close()
  renameSync(partial, folder)
}

/** PGlite in a folder that the caller has locked. */
export async function openEmbedded(folder: string, log: Logger): Promise<Database> {
  if (!existsSync(folder)) await create(folder)
  const pglite = await PGlite.create(folder)
  await pglite.exec(`set search_path = ${SCHEMA}`)
  const upkeep = setInterval(() => {
    pglite
      .exec('vacuum analyze')
      .then(() => pglite.exec('checkpoint'))
      .catch((err: unknown) => log.warn({ err }, 'The upkeep of the embedded database failed.'))
  }, UPKEEP_MS).unref()

  const session: Session = { ...sqlOf(pglite), transaction: (work) => pglite.transaction((tx) => work(sqlOf(tx))) }
  return {
    ...session,
    tryLead: async () => ({ ...session, release() {} }),
    close() {
      clearInterval(upkeep)
      return pglite.close()
    },
  }
}
