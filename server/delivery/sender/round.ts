import type { Block } from 'viem'
import { readDiamond } from '../../../sdk/chain/read.js'
import { getCurrentSeason } from '../../../sdk/seasons/get-seasons.js'
import { seasonState } from '../../../sdk/seasons/season-state.js'
import type { Season } from '../../../sdk/types.js'
import type { Hold } from '../causes.js'
import type { Service } from '../service.js'
import type { Session } from '../store/database.js'

type MinedBlock = Block<bigint, false, 'latest'>

/** The chain as of one block. */
export interface Survey {
  head: MinedBlock
  /** The latest block with enough confirmations. Every outcome is read there. */
  confirmed: MinedBlock
  season: Season | undefined
  paused: boolean
  /** The payer's first nonce that `head` has not used. */
  nonce: number
}

/** What a sender keeps between rounds. Losing it costs only time. */
export interface Memory {
  survey?: Survey
  /** By batch: when it was last broadcast, and what the node said against it. */
  broadcasts: Map<string, { at: number; refusal: Hold | undefined }>
  /** By batch: since when its nonce is used, with no receipt to be found. */
  unexplained: Map<string, number>
  /** How many more rows get gas for the worst that their wallets can do, since a batch reverted. */
  carefulRows: number
}

/** One pass of the sender. `lead` is its only way to the database. */
export interface Round extends Service, Survey {
  lead: Session
  memory: Memory
  balance: bigint
}

async function survey({ chain, config }: Service, head: MinedBlock): Promise<Survey> {
  const { client, diamond } = chain
  const at = { diamond, blockNumber: head.number }
  const depth = BigInt(config.confirmations - 1)
  const [confirmed, season, paused, nonce] = await Promise.all([
    depth === 0n ? head : client.getBlock({ blockNumber: head.number > depth ? head.number - depth : 0n }),
    getCurrentSeason(client, at),
    readDiamond(client, at, 'paused', []),
    client.getTransactionCount({ address: config.payer.address, blockNumber: head.number }),
  ])
  return { head, confirmed, season, paused, nonce }
}

export async function beginRound(service: Service, lead: Session, memory: Memory): Promise<Round> {
  const { client } = service.chain
  const [head, balance] = await Promise.all([
    client.getBlock(),
    client.getBalance({ address: service.config.payer.address }),
  ])
  if (memory.survey?.head.hash !== head.hash) memory.survey = await survey(service, head)
  return { ...service, ...memory.survey, lead, memory, balance }
}

/** The chain's time. An idle chain's latest block is older than its next will be. */
export function chainTime({ head }: Survey): number {
  return Math.max(Number(head.timestamp), Math.floor(Date.now() / 1000))
}

/** Why the current season takes no batch of ours, if it takes none. */
export function seasonHold(round: Round): Hold | undefined {
  const { season, paused, config } = round
  if (!season) return undefined
  const state = seasonState(season, { paused, now: chainTime(round) })
  if (state === 'closed' || state === 'not-current') return { cause: 'ended' }
  if (state !== 'minting') return { cause: state }
  if (season.signer === config.signer.address) return undefined
  return { cause: 'wrong-signer', note: `Season ${season.id} has ${season.signer ?? 'no signer'}.` }
}
