import { isDeepStrictEqual } from 'node:util'
import type { Address } from 'viem'
import { scanDiamond } from '../../../sdk/chain/logs/diamond-logs.js'
import { pinBlock, readDiamond } from '../../../sdk/chain/read.js'
import { StoaError } from '../../../sdk/errors.js'
import { codeHashAt } from '../../chain/code.js'
import type { Connection } from '../../chain/connect.js'
import { type DeploymentRecord, type RecordedFacet, readRecord, writeRecord } from '../../chain/record.js'
import { readRecordedCode } from '../compile/known-code.js'

type LiveState = Pick<DeploymentRecord, 'owner' | 'cutCount' | 'facets'>

async function readLiveState(
  connection: Connection,
  diamond: Address,
  known: readonly RecordedFacet[],
): Promise<LiveState> {
  const { client } = connection
  const at = { diamond, blockNumber: await pinBlock(client, {}) }
  const [owner, cutCount, live] = await Promise.all([
    readDiamond(client, at, 'owner', []),
    readDiamond(client, at, 'cutCount', []),
    readDiamond(client, at, 'facets', []),
  ])
  const names = readRecordedCode(connection)
  const facets: RecordedFacet[] = []
  for (const { facetAddress: address, functionSelectors } of live) {
    const old = known.find((facet) => facet.address === address)
    const codeHash = old?.codeHash ?? (await codeHashAt(connection, address))
    const name = old?.name ?? names.get(codeHash)?.name
    facets.push({ ...old, ...(name && { name }), address, codeHash, selectors: [...functionSelectors] })
  }
  return { owner, cutCount: Number(cutCount), facets }
}

/** Writes the chain's record for a diamond that was created at `fromBlock` or later. */
export async function createRecord(
  connection: Connection,
  diamond: Address,
  fromBlock: bigint,
): Promise<DeploymentRecord> {
  const live = await readLiveState(connection, diamond, [])
  const cuts = await scanDiamond(connection.client, { diamond, fromBlock, partial: true }, 'DiamondCut')
  const [first] = cuts
  if (!first || cuts.length < live.cutCount) {
    throw new StoaError(`The RPC does not show the first cut of ${diamond} from block ${fromBlock} on.`, {
      hint: 'Run the command again, with an earlier --from-block if you gave one.',
    })
  }
  const record: DeploymentRecord = {
    version: 1,
    chainId: connection.chainId,
    diamond,
    blockNumber: Number(first.blockNumber),
    transactionHash: first.transactionHash,
    ...live,
  }
  writeRecord(connection, record)
  return record
}

/** Brings the chain's record up to date, if it is this diamond's: a Safe executes a proposal long after it is written. */
export async function refreshRecord(
  connection: Connection & { diamond: Address },
): Promise<DeploymentRecord | undefined> {
  const old = readRecord(connection)
  if (old?.diamond !== connection.diamond) return undefined
  const record = { ...old, ...(await readLiveState(connection, old.diamond, old.facets)) }
  if (!isDeepStrictEqual(record, old)) writeRecord(connection, record)
  return record
}
