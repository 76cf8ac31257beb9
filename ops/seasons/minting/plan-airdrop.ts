import { ContractError } from '../../../sdk/chain/contract-error.js'
import { readDiamond } from '../../../sdk/chain/read.js'
import { RpcFault } from '../../../sdk/chain/rpc/fault.js'
import { type AirdropResult, type AirdropRow, previewAirdrop } from '../../../sdk/mint/airdrop.js'
import { batchSize, gasShape, lacksGas } from '../../../sdk/mint/batch-gas.js'
import type { Season } from '../../../sdk/types.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { progress } from '../../cli/output.js'
import { inGroups } from './rows.js'

/** What is left to do of an airdrop. */
export interface AirdropPlan {
  /** Each fits the gas that the plan was given. */
  batches: AirdropRow[][]
  skipped: AirdropResult[]
}

/** Nodes word "out of gas" in many ways, so it is any failure that is not known to be something else. */
function mayLackGas(error: unknown): boolean {
  return error instanceof ContractError ? lacksGas(error) : !(error instanceof RpcFault)
}

/** Tries every row on the chain as it is now. The chain is the only record, so a rerun finds just what is left. */
export async function planAirdrop(
  connection: DiamondConnection,
  season: Season,
  rows: readonly AirdropRow[],
  gas: bigint,
): Promise<AirdropPlan> {
  const { client, diamond } = connection
  // The owner may always airdrop. Whether the sender may is checked when the batches are sent.
  const from = await readDiamond(client, connection, 'owner', [])
  const plan: AirdropPlan = { batches: [], skipped: [] }

  async function fit(batch: readonly AirdropRow[]): Promise<void> {
    let results: AirdropResult[]
    try {
      results = await previewAirdrop(client, { diamond, seasonId: season.id, rows: batch, from, gas })
    } catch (error) {
      if (batch.length === 1 || !mayLackGas(error)) throw error
      await fit(batch.slice(0, batch.length >> 1))
      return fit(batch.slice(batch.length >> 1))
    }
    const deliverable = results.filter(({ outcome }) => outcome === 'delivered')
    if (deliverable.length > 0) plan.batches.push(deliverable)
    plan.skipped.push(...results.filter(({ outcome }) => outcome !== 'delivered'))
  }

  // A first guess. A batch that turns out not to fit is halved.
  const groups = inGroups(rows, batchSize({ gas, ...gasShape(season), hooks: 0 }))
  const report = progress('Rows checked')
  let checked = 0
  for (const group of groups) {
    await fit(group)
    checked += group.length
    report(checked, rows.length)
  }
  return plan
}
