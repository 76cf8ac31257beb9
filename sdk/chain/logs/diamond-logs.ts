import { type Client, getAbiItem } from 'viem'
import { formatCount } from '../../format.js'
import { diamondAbi } from '../../generated/abi.js'
import type { AtBlock, FromBlock, OnDiamond } from '../../types.js'
import { type Logs, type ScanLogsOptions, scanLogs } from '../logs.js'
import { readDiamond } from '../read.js'
import { mayBeCreatedIn, unlessRefused } from './checks.js'

/** They are few, so they are always read together, and one scan serves every question. */
const events = [
  getAbiItem({ abi: diamondAbi, name: 'DiamondCut' }),
  getAbiItem({ abi: diamondAbi, name: 'RoleGranted' }),
  getAbiItem({ abi: diamondAbi, name: 'RoleRevoked' }),
  getAbiItem({ abi: diamondAbi, name: 'SeasonCreated' }),
] as const

/** A log of a cut, a role or a new season. */
export type DiamondLog = Logs<typeof events>[number]

/** Options of {@link scanDiamond}. */
export interface ScanDiamondOptions
  extends OnDiamond,
    FromBlock,
    AtBlock,
    Pick<ScanLogsOptions<typeof events>, 'check'> {
  /** Lets `fromBlock` be after the diamond's creation. */
  partial?: boolean | undefined
}

/** The diamond's logs of some of those events. It fails if the node shows fewer cuts than the diamond has counted. */
export async function scanDiamond<Name extends DiamondLog['eventName']>(
  client: Client,
  { diamond, fromBlock = 0n, blockNumber, partial, check }: ScanDiamondOptions,
  ...names: Name[]
): Promise<Extract<DiamondLog, { eventName: Name }>[]> {
  async function checkAll(logs: DiamondLog[], last: bigint): Promise<string | undefined> {
    const shown = logs.filter(({ eventName }) => eventName === 'DiamondCut').length
    const made = Number((await unlessRefused(readDiamond(client, { diamond, blockNumber: last }, 'cutCount', []))) ?? 1)
    const lacksCuts =
      shown < Math.max(made, 1) && (!partial || (await mayBeCreatedIn(client, diamond, [fromBlock, last])))
    return lacksCuts ? `they show ${formatCount(shown, 'cut')}, and the diamond has had ${made}` : check?.(logs, last)
  }
  const logs = await scanLogs(client, { address: diamond, events, fromBlock, blockNumber, check: checkAll })
  return logs.filter(({ eventName }) => names.includes(eventName as Name)) as never
}
