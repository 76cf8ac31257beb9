import { setTimeout as sleep } from 'node:timers/promises'
import { Counter, Gauge } from 'prom-client'
import type { Context } from '../context.js'
import type { Database, Lead } from './database/database.js'
import { guardFinality, reorgWindow } from './finality.js'
import { spawnPonder } from './spawn.js'
import type { Watch } from './watch.js'

const TIDY_MS = 3_600_000
/** Ponder can fail to fetch a block and not ask again. */
const STALL_MS = 120_000
const LONGEST_PAUSE_MS = 60_000
const STOP_MS = 6000

/** What Ponder says when its rows are past saving. */
function isBeyondRepair(words: string, local: boolean): boolean {
  return (
    /unrecoverable reorg|Failed to connect to PGlite|The RPC left out logs|No existing record/.test(words) ||
    (local && /cannot move backwards/.test(words))
  )
}

/** Runs Ponder until it ends. Gives the reason to build the index again, if one arose. */
async function runPonder(
  context: Context,
  database: Database,
  lead: Lead,
  watch: Watch,
  signal: AbortSignal,
): Promise<string | undefined> {
  const { log, chain } = context
  const anchor = await lead.readAnchor()
  if (!anchor) await lead.wipe()
  const window = await reorgWindow(chain.chainId)
  if (signal.aborted) return undefined

  let spoiled: string | undefined
  const spoil = (why: string): void => {
    spoiled ??= why
    watch.distrust()
    ponder.kill('SIGKILL')
  }
  const onDiverged = (): void => spoil('A reorg went deeper than can be undone, or the chain was reset.')
  const calls = {
    admit: guardFinality(context, lead, { anchor, window, onDiverged }),
    opened: () => lead.prepare(ponder.query),
  }
  const ponder = spawnPonder(context, database, calls, (words) => isBeyondRepair(words, chain.local) && spoil(words))

  const startedAt = Date.now()
  let tidiedAt = 0
  const rounds = setInterval(() => {
    if (watch.takeDoubt()) spoil('The index and the chain disagree on how many seasons and cuts there are.')
    if (Math.min(watch.stalledMs(), Date.now() - startedAt) > STALL_MS) ponder.kill('SIGKILL')
    if (!watch.isWhole() || Date.now() - tidiedAt < TIDY_MS) return
    tidiedAt = Date.now()
    lead.tidy().catch((err: unknown) => signal.aborted || log.warn({ err }, 'The index could not be tidied.'))
  }, 1000)
  const stop = (): void => {
    ponder.kill('SIGTERM')
    setTimeout(() => ponder.kill('SIGKILL'), STOP_MS).unref()
  }
  signal.addEventListener('abort', stop)
  lead.lost.then(() => ponder.kill('SIGKILL'))
  await ponder.ended
  signal.removeEventListener('abort', stop)
  clearInterval(rounds)
  return spoiled
}

/** Writes the index whenever no other server does, through crashes and rebuilds, until the signal. */
export async function keepWriting(
  context: Context,
  database: Database,
  watch: Watch,
  signal: AbortSignal,
): Promise<void> {
  const { log } = context
  const registers = [context.metrics]
  const leading = new Gauge({ name: 'stoa_index_leader', help: 'Whether this server writes the index.', registers })
  const restarts = new Counter({
    name: 'stoa_index_restarts_total',
    help: 'Times that Ponder ended unasked.',
    registers,
  })
  const rebuilds = new Counter({
    name: 'stoa_index_rebuilds_total',
    help: 'Times that the index was thrown away.',
    registers,
  })

  async function takeTurn(): Promise<boolean> {
    const lead = await database.tryToLead()
    if (!lead) return false
    leading.set(1)
    try {
      const spoiled = await runPonder(context, database, lead, watch, signal)
      if (spoiled) {
        log.warn({ cause: spoiled }, 'The index is being built again.')
        rebuilds.inc()
        await lead.writeAnchor(undefined)
        await lead.wipe()
      } else if (!signal.aborted) {
        log.warn('Ponder ended, and will be started again.')
        restarts.inc()
      }
      return true
    } finally {
      leading.set(0)
      await lead.release()
    }
  }

  for (let pauseMs = 0; !signal.aborted; ) {
    const wholeCount = watch.timesWhole()
    const led = await takeTurn().catch((err: unknown) => log.error({ err }, 'The index cannot be written.'))
    // Turns that end before the index is whole come further and further apart.
    const isFailing = led === true && watch.timesWhole() === wholeCount
    pauseMs = isFailing ? Math.min(pauseMs * 2, LONGEST_PAUSE_MS) || 250 : 250
    await sleep(led ? pauseMs : 1000, undefined, { signal }).catch(() => {})
  }
}
