import { openDiamond } from '../../chain/diamond.js'
import type { ChainOptions } from '../../cli/chain-options.js'
import type { Result } from '../../cli/output.js'
import { describePlan, planJson } from './describe.js'
import { type PlanOptions, planUpgrade, survey } from './plan.js'

/** The cut that would make the diamond run the build. */
export async function showPlan(options: ChainOptions & PlanOptions): Promise<Result> {
  const connection = await openDiamond(options)
  const plan = await planUpgrade(connection, await survey(connection), options)
  return { json: planJson(plan), text: describePlan(plan) }
}
