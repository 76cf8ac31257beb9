import { explained } from '../../../sdk/chain/contract-error.js'
import { formatCount, formatTime } from '../../../sdk/format.js'
import { openDiamond } from '../../chain/diamond.js'
import type { ChainOptions } from '../../cli/chain-options.js'
import type { Result } from '../../cli/output.js'
import { readRecordedCode } from '../compile/known-code.js'
import { type PastCut, readHistory } from '../cut/history.js'
import { byFacet } from '../cut/routes.js'
import { changesJson, describeChanges, describeFacet } from './describe.js'

function describePast(cut: PastCut & { time: string }): string {
  const { number, time, blockNumber, transactionHash, add, init } = cut
  // The first cut adds every function, which would bury the others.
  const summary = byFacet(add).map(
    ({ facet, routes }) => `Add from ${describeFacet(facet)}: ${formatCount(routes.length, 'function')}`,
  )
  const lines = [
    ...(number === 1 ? summary : describeChanges(cut)),
    ...(init ? [`Run once ${describeFacet(init)}`] : []),
  ]
  return [`Cut ${number}, ${time}, block ${blockNumber}, transaction ${transactionHash}`, ...lines].join('\n  ')
}

/** Every cut of the diamond, oldest first. */
export async function showHistory(options: ChainOptions): Promise<Result> {
  const connection = await openDiamond(options)
  const cuts = []
  for (const cut of await readHistory(connection, readRecordedCode(connection))) {
    const { timestamp } = await explained(connection.client.getBlock({ blockNumber: cut.blockNumber }))
    cuts.push({ ...cut, time: formatTime(timestamp) })
  }
  const json = cuts.map((cut) => {
    const { number, time, blockNumber, transactionHash } = cut
    return { number, time, blockNumber: Number(blockNumber), transactionHash, ...changesJson(cut) }
  })
  return { json: { cuts: json }, text: cuts.map(describePast).join('\n\n') }
}
