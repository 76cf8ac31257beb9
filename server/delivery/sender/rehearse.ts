import { decodeFunctionResult } from 'viem'
import { explained } from '../../../sdk/chain/contract-error.js'
import { enumName } from '../../../sdk/chain/enums.js'
import type { Call } from '../../../sdk/chain/write.js'
import { seasonAbi } from '../../../sdk/generated/abi.js'
import { type AirdropRow, rowOutcomes } from '../../../sdk/mint/airdrop.js'
import { batchGas, batchSize, gasShape, lacksGas } from '../../../sdk/mint/batch-gas.js'
import type { Season } from '../../../sdk/types.js'
import type { Cause } from '../causes.js'
import type { RewardRow } from '../rewards/row.js'
import { signCargo } from './batches.js'
import { drawAgain } from './draw-again.js'
import { type Candidate, defer } from './gather.js'
import { readConfirmed } from './minted.js'
import { type Finding, offeredEntries, saveFindings } from './outcomes.js'
import type { Round } from './round.js'

type Outcome = (typeof rowOutcomes)[number]
type Tried = Candidate & { outcome: Outcome }

/** The values of the contracts' `MintStatus` that mean a limit is used up, which is for good. */
const USED_UP: Record<number, Cause> = { 7: 'already-minted', 8: 'set-already-minted', 10: 'token-taken' }

/** How many receivers a batch has gas for to burn all that they get, unless it proves to need more. */
export function hooksFor({ memory }: Round): number {
  return memory.carefulRows > 0 ? Number.POSITIVE_INFINITY : 2
}

/** Runs rows in the latest block. The node sees the voucher, so its deadline is that block's time, which is over. */
async function preview(round: Round, season: Season, rows: AirdropRow[], gas: bigint): Promise<Outcome[]> {
  const { chain, config } = round
  // The round's own head may be older than the rewards.
  const latest = await chain.client.getBlock()
  const head = latest.number > round.head.number ? latest : round.head
  const { call } = await signCargo(round, { to: season.address, rows }, Number(head.timestamp))
  const options = { ...call, account: config.payer.address, gas, blockNumber: head.number, batch: false }
  const { data = '0x' } = await explained(chain.client.call(options))
  const values = decodeFunctionResult({ abi: seasonAbi, functionName: 'mintBatchWithVoucher', data })
  return values.map((value) => enumName(rowOutcomes, value, 'batch outcome'))
}

/** Simulates as many candidates as fit in `gasRoom`: fewer, with more gas for each, if their wallets need it. */
async function simulate(
  round: Round,
  season: Season,
  candidates: readonly Candidate[],
  gasRoom: bigint,
): Promise<{ tried: Tried[]; hooks: number }> {
  const shape = gasShape(season)
  for (let hooks = hooksFor(round); ; hooks *= 2) {
    const size = Math.min(batchSize({ ...shape, gas: gasRoom, hooks }), round.config.batchSize)
    // A change of id between neighbours costs gas.
    const taken = candidates.slice(0, size).sort((a, b) => a.id - b.id)
    const rows = taken.map(({ account, id }) => ({ account, id }))
    const gas = batchGas({ ...shape, rows: rows.length, hooks })
    try {
      const outcomes = await preview(round, season, rows, gas)
      return { tried: taken.map((candidate, index) => ({ ...candidate, outcome: outcomes[index] as Outcome })), hooks }
    } catch (error) {
      if (!lacksGas(error) || hooks >= rows.length) throw error
    }
  }
}

/** Skips rewards of which nothing can be sent. A used limit counts once it is confirmed, and may be our own voucher's. */
async function turnAway(round: Round, season: Season, tried: readonly Tried[]): Promise<void> {
  const limited = tried.filter(({ outcome }) => outcome !== 'receiver-failed')
  const entries = limited.map(({ account, id }) => ({ season: season.address, account, id }))
  const statuses = await readConfirmed(round, 'mintStatus', entries)
  const confirmed = new Map(limited.map((entry, index) => [entry, USED_UP[Number(statuses[index])]]))

  const findings = new Map<RewardRow, Finding>()
  const unsure = new Set<RewardRow>()
  for (const entry of tried) {
    const { reward: row, id, outcome } = entry
    const finding = findings.get(row) ?? { row, minted: [] }
    findings.set(row, finding)
    const cause = outcome === 'receiver-failed' ? outcome : confirmed.get(entry)
    if (!cause) unsure.add(row)
    else if (cause === 'already-minted' && offeredEntries(row).some((offer) => offer.id === id)) finding.minted.push(id)
    // Another wallet may still get the rest of a reward of which a token is taken.
    else if (!finding.cause || finding.cause === 'token-taken') finding.cause = cause
  }
  await defer(round, [...unsure])
  const sure = [...findings.values()].filter(({ row }) => !unsure.has(row))
  const final = await drawAgain(round, season, sure)
  await round.lead.transaction((sql) => saveFindings(round, sql, final))
}

/**
 * Tries a batch on the node, and keeps what would be minted. So a wallet that refuses costs no gas, and is in no
 * live voucher: its reward can go to another at once.
 */
export async function rehearse(
  round: Round,
  season: Season,
  candidates: readonly Candidate[],
  gasRoom: bigint,
): Promise<{ kept: Candidate[]; call: Call; deadline: number; gas: bigint } | undefined> {
  const { tried, hooks } = await simulate(round, season, candidates, gasRoom)
  const kept = tried.filter(({ outcome }) => outcome === 'delivered')
  const going = new Set(kept.map(({ reward }) => reward))
  // The last may have been tried only in part. It is then whole in the next batch.
  const cut = candidates[tried.length]?.reward
  if (cut && cut !== candidates[0]?.reward) going.add(cut)
  const refused = tried.filter(({ reward }) => !going.has(reward))
  if (refused.length > 0) await turnAway(round, season, refused)
  if (kept.length === 0) return undefined

  const rows = kept.map(({ account, id }) => ({ account, id }))
  return {
    kept,
    ...(await signCargo(round, { to: season.address, rows })),
    gas: batchGas({ ...gasShape(season), rows: rows.length, hooks }),
  }
}
