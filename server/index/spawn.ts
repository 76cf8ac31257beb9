import { fork } from 'node:child_process'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import type { Readable } from 'node:stream'
import type { Logger } from 'pino'
import { parseSeconds } from '../../ops/input/flag-values.js'
import { openChannel } from '../channel.js'
import type { Context } from '../context.js'
import type { Database, Query } from './database/database.js'
import { JOB_VARIABLE, type Job, type PonderCalls, type ServerCalls } from './job.js'
import { BUILT_INDEX, writeProject } from './project.js'

/** Ponder's process. */
export interface Ponder {
  query: Query
  /** Settles once the process has gone. */
  ended: Promise<void>
  kill(signal: 'SIGTERM' | 'SIGKILL'): void
}

/** Keys stay with the server, and Ponder's own variables would override what it is told. */
const WITHHELD = /^(STOA_|PONDER_|DATABASE_|PORT$|NODE_TEST)/
const LEVELS: Record<number, 'debug' | 'warn' | 'error'> = { 40: 'warn', 50: 'error', 60: 'error' }
/** The rest of what Ponder tells is about each block, or about its own port, which serves nothing of ours. */
const PROGRESS = /^(Updated backfill|Completed backfill indexing across|Reorged block)/

/** Puts a line of Ponder's into the server's log, and gives its words. */
function relay(log: Logger, line: string): string {
  let entry: { level?: number; msg?: string; error?: { message?: string }; progress?: string; number?: number }
  try {
    entry = JSON.parse(line) ?? {}
  } catch {
    entry = { level: 40, msg: line }
  }
  const { level = 0, msg = '', error, progress, number } = entry
  const isFarewell = /^(Received SIG|Started shutdown)/.test(msg)
  const ours = PROGRESS.test(msg) ? 'info' : (!isFarewell && LEVELS[level]) || 'debug'
  log[ours]({ from: 'ponder', progress, block: number, cause: error?.message?.slice(0, 2000) }, msg)
  return `${msg} ${error?.message ?? ''}`
}

/** Starts Ponder. `onLog` gets the words of each line that it logs. */
export function spawnPonder(
  { chain, log, settings }: Context,
  { schema, forPonder }: Database,
  calls: ServerCalls,
  onLog: (words: string) => void,
): Ponder {
  const root = join(settings.data, 'index/project')
  writeProject(root)
  const { rpcUrls, chainId, local, diamond } = chain
  const timeoutMs = parseSeconds(process.env.STOA_RPC_TIMEOUT || '20', 'STOA_RPC_TIMEOUT')
  const job: Job = {
    rpcUrls,
    timeoutMs,
    chainId,
    local,
    diamond,
    fromBlock: Number(chain.fromBlock),
    database: forPonder,
  }
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !WITHHELD.test(name))),
    PONDER_TELEMETRY_DISABLED: '1',
    [JOB_VARIABLE]: JSON.stringify(job),
  }
  const args = [
    '--root',
    root,
    '--log-format',
    'json',
    'start',
    '--schema',
    schema,
    '--hostname',
    '127.0.0.1',
    '--port',
    '0',
  ]
  const child = fork(join(BUILT_INDEX, 'child.js'), args, {
    cwd: root,
    env,
    // Ponder's use of `pg` would put a warning in every log.
    execArgv: ['--no-deprecation'],
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  })
  for (const input of [child.stdout, child.stderr] as Readable[]) {
    createInterface({ input }).on('line', (line) => onLog(relay(log, line)))
  }
  const call = openChannel<ServerCalls, PonderCalls>(child, calls)
  return {
    query: (text, values = []) => call('query', text, values) as never,
    ended: new Promise((resolve) => {
      child.once('close', () => resolve())
      child.on('error', (err) => log.error({ err }, 'Ponder could not be run.'))
    }),
    kill: (signal) => void child.kill(signal),
  }
}
