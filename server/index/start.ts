import { join } from 'node:path'
import { GONE } from '../channel.js'
import type { Context } from '../context.js'
import { HttpProblem } from '../http/problem.js'
import type { Query } from './database/database.js'
import { openEmbedded } from './database/embedded.js'
import { openPostgres } from './database/postgres.js'
import { schemaName } from './project.js'
import { type Progress, Watch } from './watch.js'
import { keepWriting } from './write.js'

/** The index, as the routes see it. */
export interface Index {
  /** Refuses while the index is not whole, since an answer would then be wrong and not just old. */
  query: Query
  progress(): Progress
  stop(): Promise<void>
}

/** Ponder's process has ended, the tables were dropped, or Postgres cannot be reached or is stopping. */
const OUT_OF_REACH = new RegExp(
  `^(${GONE}|42P01|3F000|57P0.|08...|ECONN.*|Connection terminated.*|timeout exceeded.*)$`,
)

function notReady(detail: string): HttpProblem {
  return new HttpProblem(503, 'index-not-ready', detail, { headers: { 'retry-after': '2' } })
}

/** What a server has under `--no-index`. */
export const NO_INDEX: Index = {
  query: () => Promise.reject(new HttpProblem(503, 'no-index', 'This server runs without an index.')),
  progress: () => ({ block: null, head: null, fault: undefined }),
  stop: async () => {},
}

/** Opens the database, and keeps the index in it up to date in the background. */
export async function startIndex(context: Context): Promise<Index> {
  const { databaseUrl, data } = context.settings
  const schema = schemaName(context)
  const database = databaseUrl
    ? await openPostgres(context, databaseUrl, schema)
    : openEmbedded(join(data, 'index'), schema)
  const watch = new Watch(context, database.query)
  const stopping = new AbortController()
  // It is not awaited at a stop, since it may be waiting for a node that is down.
  watch.run(stopping.signal)
  const writing = keepWriting(context, database, watch, stopping.signal)

  return {
    async query(text, values) {
      if (!watch.isWhole()) throw notReady(watch.progress().fault as string)
      try {
        return await database.query(text, values)
      } catch (error) {
        const { code, message } = error as NodeJS.ErrnoException
        throw OUT_OF_REACH.test(code ?? message) ? notReady('The index cannot be read just now.') : error
      }
    },
    progress: () => watch.progress(),
    async stop() {
      stopping.abort()
      await writing
      await database.close()
    },
  }
}
