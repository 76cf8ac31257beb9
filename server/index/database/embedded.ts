import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { writeJsonFile } from '../../../ops/files/json-file.js'
import { GONE } from '../../channel.js'
import { type Anchor, type Database, inSchema, type Lead, type Query } from './database.js'
import { indexSchemas, prepareTables } from './prepare.js'

const closed: Query = () => Promise.reject(Object.assign(new Error('The database is not open.'), { code: GONE }))

/** PGlite in a folder. It lives in Ponder's process, and the data folder's lock makes this server its leader. */
export function openEmbedded(folder: string, schema: string): Database {
  const [directory, anchorFile] = [join(folder, 'pglite'), join(folder, 'anchor.json')]
  let run = closed
  const query: Query = (text, values) => run(inSchema(schema, text), values)

  const lead: Lead = {
    get lost() {
      return new Promise<void>(() => {})
    },
    async readAnchor() {
      try {
        return JSON.parse(readFileSync(anchorFile, 'utf8')) as Anchor
      } catch {
        return undefined
      }
    },
    writeAnchor: async (anchor) => (anchor ? writeJsonFile(anchorFile, anchor) : rmSync(anchorFile, { force: true })),
    wipe: async () => rmSync(directory, { recursive: true, force: true }),
    async prepare(ponder) {
      run = ponder
      for (const old of await indexSchemas(query)) if (old !== schema) await query(`DROP SCHEMA ${old} CASCADE`)
      await prepareTables(query)
    },
    tidy: async () => void (await query('VACUUM ANALYZE')),
    async release() {
      run = closed
    },
  }
  return { schema, forPonder: { kind: 'pglite', directory }, query, tryToLead: async () => lead, close: async () => {} }
}
