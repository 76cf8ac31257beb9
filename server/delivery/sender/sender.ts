import { BaseError } from 'viem'
import { explainError } from '../../../sdk/chain/contract-error.js'
import { StoaError } from '../../../sdk/errors.js'
import { type Hold, holds } from '../causes.js'
import { repeat, type Worker } from '../repeat.js'
import type { Service } from '../service.js'
import { isLostRace, type Lead, type Session } from '../store/database.js'
import { followBatches } from './follow.js'
import { findReorged, requeueReorged } from './reorgs.js'
import { type Findings, saveReport } from './report.js'
import { closeOffers, failClosed } from './review.js'
import { beginRound, type Memory, seasonHold } from './round.js'
import { sendNext } from './send.js'
import { sendLevel } from './send-level.js'
import type { Step } from './submit.js'

/** In polls: how often an idle sender reads the chain, how often a held one does, and how often a standby asks to lead. */
const EVERY = { idle: 15, held: 5, standby: 5 }

async function hasWork(lead: Session, seasonId = 0): Promise<boolean> {
  const rows = await lead.query(
    `(select from batches where state = 'open' limit 1) union all
     (select from levels where status = 'queued' and due_at <= now() limit 1) union all
     (select from rewards where status = 'queued' and season_id >= $1 order by season_id, due_at limit 1)`,
    [seasonId],
  )
  return rows.length > 0
}

/** Postgres ends a silent session, and a round can wait longer than that for its node. A broken one fails the round. */
function keepAlive<Value>({ config }: Service, lead: Session, round: Promise<Value>): Promise<Value> {
  const timer = setInterval(() => lead.query('select').catch(() => {}), config.pollMs * EVERY.idle).unref()
  return round.finally(() => clearInterval(timer))
}

/** The rounds of one server's time as the sender. Each gives how many polls to rest. */
function takeLead(service: Service, lead: Session): () => Promise<number> {
  const { config, log } = service
  const memory: Memory = { broadcasts: new Map(), unexplained: new Map(), carefulRows: 0 }
  let findings: Findings = {}
  let warnedOf: Hold['cause'] | undefined
  let reviewedAt = 0
  let reviewedHead: string | undefined

  async function work(isDue: boolean): Promise<[rewards: Step, levels: Step]> {
    const round = await beginRound(service, lead, memory)
    findings = { ...findings, seasonId: round.season?.id, balance: String(round.balance) }
    if (reviewedHead !== round.head.hash) {
      await findReorged(round)
      reviewedHead = round.head.hash
    }
    await requeueReorged(round)
    const stuck = await followBatches(round)
    if (isDue) {
      await closeOffers(round)
      await failClosed(round)
      reviewedAt = Date.now()
    }
    const rewards = seasonHold(round) ?? stuck ?? (round.season ? await sendNext(round, round.season) : false)
    return [rewards, round.paused ? { cause: 'paused' } : (stuck ?? (await sendLevel(round)))]
  }

  return async () => {
    const isDue = Date.now() - reviewedAt >= config.pollMs * EVERY.idle
    if (!isDue && !(await hasWork(lead, findings.seasonId))) return 1
    const steps = await work(isDue).catch((error: unknown): Step[] => {
      if (isLostRace(error)) return [true, true]
      if (!(error instanceof StoaError || error instanceof BaseError)) throw error
      const down: Hold = { cause: 'node-down', note: explainError(error).message }
      return [down, down]
    })
    const [hold, levelHold] = steps.map((step) => (typeof step === 'boolean' ? undefined : step))
    if (hold && hold.cause !== warnedOf && (await hasWork(lead, findings.seasonId))) {
      log.warn(hold, `Rewards wait. ${holds[hold.cause]}`)
      warnedOf = hold.cause
    } else if (!hold && warnedOf) {
      log.info('Rewards move again.')
      warnedOf = undefined
    }
    if (levelHold && ![hold?.cause, findings.levelHold?.cause].includes(levelHold.cause)) {
      log.warn(levelHold, `Levels wait. ${holds[levelHold.cause]}`)
    }
    findings = { ...findings, hold, levelHold }
    await saveReport(lead, findings)
    return steps.includes(true) ? 0 : hold || levelHold ? EVERY.held : 1
  }
}

/** Sends the queue while this server has the lead, and stands by for it otherwise. */
export function startSender(service: Service): Worker {
  const { database, config, log } = service
  let current: { lead: Lead; round: () => Promise<number> } | undefined

  function resign(): void {
    current?.lead.release()
    current = undefined
  }

  async function step(): Promise<number> {
    if (current) return keepAlive(service, current.lead, current.round())
    const lead = await database.tryLead()
    if (!lead) return EVERY.standby
    current = { lead, round: takeLead(service, lead) }
    log.info({ payer: config.payer.address, signer: config.signer.address }, 'This server sends the rewards.')
    return 0
  }

  const worker = repeat(async (stopped) => {
    try {
      return (await step()) * config.pollMs
    } catch (err) {
      if (!stopped.aborted) log.error({ err }, 'The sender failed, and starts again.')
      resign()
      return config.pollMs * EVERY.idle
    }
  })
  return { stop: () => worker.stop().finally(resign) }
}
