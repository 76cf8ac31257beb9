import { ContractError, explained } from '../../../sdk/chain/contract-error.js'
import { readDiamond } from '../../../sdk/chain/read.js'
import { MAX_TRANSACTION_GAS } from '../../../sdk/chain/write.js'
import { type AirdropResult, type AirdropRow, previewAirdrop } from '../../../sdk/mint/airdrop.js'
import type { Season } from '../../../sdk/types.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { RpcFault } from '../../chain/transport.js'
import { progress } from '../../cli/output.js'

/** What is left to do of an airdrop. */
export interface AirdropPlan {
  /** Each fits one transaction. */
  batches: AirdropRow[][]
  skipped: AirdropResult[]
}

/** First guesses at a row's gas. A batch that turns out not to fit is halved. */
const ROW_GAS = 32_000
const ROW_GAS_WITH_SETS = 62_000
/** Leaves room for the chain to change before a batch is mined, and for a Safe's own work. */
const SHARE_OF_LIMIT = 0.75

/** Nodes word "out of gas" in many ways, so it is any failure that is not known to be something else. */
function mayLackGas(error: unknown): boolean {
  if (error instanceof ContractError) return error.data === '0x' || error.errorName === 'AirdropNeedsMoreGas'
  return !(error instanceof RpcFault)
}

/** Tries every row on the chain as it is now. The chain is the only record, so a rerun finds just what is left. */
export async function planAirdrop(
  connection: DiamondConnection,
  season: Season,
  rows: readonly AirdropRow[],
): Promise<AirdropPlan> {
  const { client, diamond } = connection
  // The owner may always airdrop. Whether the sender may is checked when the batches are sent.
  const [from, block] = await Promise.all([readDiamond(client, connection, 'owner', []), explained(client.getBlock())])
  const gas = Math.floor(Math.min(Number(block.gasLimit), MAX_TRANSACTION_GAS) * SHARE_OF_LIMIT)
  const plan: AirdropPlan = { batches: [], skipped: [] }

  async function fit(batch: readonly AirdropRow[]): Promise<void> {
    let results: AirdropResult[]
    try {
      results = await previewAirdrop(client, { diamond, seasonId: season.id, rows: batch, from, gas: BigInt(gas) })
    } catch (error) {
      if (batch.length === 1 || !mayLackGas(error)) throw error
      await fit(batch.slice(0, batch.length >> 1))
      return fit(batch.slice(batch.length >> 1))
    }
    const deliverable = results.filter(({ outcome }) => outcome === 'delivered')
    if (deliverable.length > 0) plan.batches.push(deliverable)
    plan.skipped.push(...results.filter(({ outcome }) => outcome !== 'delivered'))
  }

  const size = Math.max(1, Math.floor(gas / (season.sets.length > 0 ? ROW_GAS_WITH_SETS : ROW_GAS)))
  const report = progress('Rows checked')
  for (let start = 0; start < rows.length; start += size) {
    await fit(rows.slice(start, start + size))
    report(Math.min(start + size, rows.length), rows.length)
  }
  return plan
}
