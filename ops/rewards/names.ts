import { describeNames } from '../../sdk/ens/describe.js'
import { EnsError } from '../../sdk/ens/ens.js'
import { looksLikeName } from '../../sdk/ens/name.js'
import { inParallel } from '../../sdk/in-parallel.js'
import { openEns } from '../cli/ens.js'
import { Findings } from '../input/findings.js'
import type { ListedReward } from './read-list.js'

const AT_ONCE = 8

/** Puts addresses in place of a list's ENS names, so that what the plan shows is what is sent. It gives the plan's lines. */
export async function resolveNames(file: string, rows: readonly ListedReward[]): Promise<string[]> {
  const named = rows.filter(({ request }) => looksLikeName(request.account ?? ''))
  const [ens, findings] = [openEns(), new Findings()]
  const found: Parameters<typeof describeNames>[0][number][] = []
  await inParallel(named.length, AT_ONCE, async (index) => {
    const { row, request } = named[index] as ListedReward
    try {
      const resolved = await ens.resolve(request.account as string)
      found[index] = resolved
      request.account = resolved.address
    } catch (error) {
      if (!(error instanceof EnsError) || error.code === 'ens-off' || error.code === 'ens-unavailable') throw error
      findings.problems.push({ file, row, message: error.message })
    }
  })
  findings.settle('The list')
  return [...new Set(describeNames(found))]
}
