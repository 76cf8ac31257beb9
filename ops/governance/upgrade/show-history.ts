import { explained } from '../../../sdk/chain/contract-error.js'
import { formatCount, formatTime } from '../../../sdk/format.js'
import { openDiamond } from '../../chain/diamond.js'
import type { ChainOptions } from '../../cli/chain-options.js'
import type { Result } from '../../cli/output.js'
import { readRecordedCode } from '../compile/known-code.js'
import { stepsOf } from '../cut/cut.js'
import { type PastCut, readHistory } from '../cut/history.js'
import { type ModuleChanges, moduleChanges } from '../cut/modules.js'
import { byFacet } from '../cut/routes.js'
import { changesJson, describeChanges, describeFacet, describeModules } from './describe.js'

function describePast(cut: PastCut & { time: string; modules: ModuleChanges }): string {
  const { number, time, blockNumber, transactionHash, add, init } = cut
  // The first cut adds every function, which would bury the others.
  const summary = byFacet(add).map(
    ({ facet, routes }) => `Add from ${describeFacet(facet)}: ${formatCount(routes.length, 'function')}`,
  )
  const lines = [
    ...describeModules(cut.modules),
    ...(number === 1 ? summary : describeChanges(cut)),
    ...stepsOf(init).map((step) => `Run once ${describeFacet(step)}`),
  ]
  return [`Cut ${number}, ${time}, block ${blockNumber}, transaction ${transactionHash}`, ...lines].join('\n  ')
}

/** Every cut of the diamond, oldest first. */
export async function showHistory(options: ChainOptions): Promise<Result> {
  const connection = await openDiamond(options)
  const known = readRecordedCode(connection)
  const history = await readHistory(connection, known)
  const cuts = []
  for (const [index, cut] of history.entries()) {
    const { timestamp } = await explained(connection.client.getBlock({ blockNumber: cut.blockNumber }))
    const modules = moduleChanges(history[index - 1]?.routes ?? new Map(), cut.routes, known)
    cuts.push({ ...cut, modules, time: formatTime(timestamp) })
  }
  const json = cuts.map((cut) => {
    const { number, time, blockNumber, transactionHash } = cut
    return { number, time, blockNumber: Number(blockNumber), transactionHash, ...changesJson(cut) }
  })
  return { json: { cuts: json }, text: cuts.map(describePast).join('\n\n') }
}
