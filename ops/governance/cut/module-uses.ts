// What depends on a diamond's modules, and so stands in the way of their removal.
import { decodeAbiParameters } from 'viem'
import { ContractError, explained } from '../../../sdk/chain/contract-error.js'
import { formatNumber } from '../../../sdk/format.js'
import { isOnchain } from '../../../sdk/modules/onchain/location.js'
import { getProceeds } from '../../../sdk/sales/get-sale.js'
import { formatWei } from '../../../sdk/sales/sale-words.js'
import { getSeasons } from '../../../sdk/seasons/get-seasons.js'
import type { Season } from '../../../sdk/types.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { hasUnfinishedSale } from '../../chain/unfinished-sale.js'
import type { KnownCode } from '../compile/known-code.js'
import type { ModuleMark } from '../compile/modules/manifest.js'
import type { Live } from './live.js'
import { inUseSelector, moduleChanges, modulesIn, type Selectors } from './modules.js'
import { functionLabel } from './routes.js'

type At = Pick<DiamondConnection, 'client' | 'diamond'> & { blockNumber: bigint }
type Survey = { live: Live; known: KnownCode }

/** What the module's view says, unless that is zero. One that does not answer cannot say that it is unused. */
async function countOf({ client, diamond, blockNumber }: At, module: ModuleMark): Promise<string[]> {
  try {
    const { data = '0x' } = await explained(client.call({ to: diamond, data: inUseSelector(module), blockNumber }))
    if (data.length < 66) return [`${module.inUse} gives no number`]
    const [count] = decodeAbiParameters([{ type: 'uint256' }], data)
    return count === 0n ? [] : [`${module.inUse} is ${formatNumber(Number(count))}`]
  } catch (error) {
    if (error instanceof ContractError) return [`${module.inUse} reverts`]
    throw error
  }
}

/** The view of `sales` counts debts. A sale that has stages to come would open again when the module came back. */
async function salesOf(at: At, { id, closed }: Season): Promise<string[]> {
  const { owed = 0n } = (await getProceeds(at.client, { ...at, seasonId: id })) ?? {}
  return [
    owed > 0n && `season ${id} owes ${formatWei(owed)} (\`stoa sale withdraw ${id}\`)`,
    !closed &&
      (await hasUnfinishedSale(at, id)) &&
      `season ${id} has a sale that is not over (\`stoa sale end ${id}\`)`,
  ].filter((use) => use !== false)
}

/** The seasons that keep one of our other modules in use. */
const NEEDS: Record<string, (season: Season) => boolean> = {
  erc721: ({ kind }) => kind !== 'ERC1155',
  bridge: ({ kind }) => kind === 'ERC721Mirror',
  onchain: ({ baseUri }) => isOnchain(baseUri),
}

async function useOf(at: At, module: ModuleMark): Promise<string> {
  const [uses, needs] = [await countOf(at, module), NEEDS[module.name]]
  if (module.name === 'sales') {
    for (const season of await getSeasons(at.client, at)) uses.push(...(await salesOf(at, season)))
  } else if (needs && uses.length > 0) {
    const ids = (await getSeasons(at.client, at)).filter(needs).map(({ id }) => id)
    if (ids.length > 0) uses.push(`it serves ${ids.length > 1 ? 'seasons' : 'season'} ${ids.join(', ')}`)
  }
  return uses.join(', and ')
}

/** A sentence for each of these live modules that something depends on. */
export async function usesOf(at: At, modules: readonly ModuleMark[]): Promise<string[]> {
  const sentences = modules.map(async (module) => {
    const use = await useOf(at, module)
    return use ? `The module ${module.name} cannot be removed while it is in use: ${use}.` : []
  })
  return (await Promise.all(sentences)).flat()
}

/** Why a diamond may not be left with these routes, for each module that they lack and it cannot do without. */
export async function removalFaults(
  connection: DiamondConnection,
  { live, known }: Survey,
  after: Selectors,
): Promise<string[]> {
  const { removed } = moduleChanges(live.routes, after, known)
  const staying = modulesIn(after, known)
  const stranded = staying.flatMap(({ name, needs }) =>
    needs
      .filter((needed) => !staying.some((other) => other.name === needed))
      .map((needed) => `The module ${name} would be left without ${needed}, which it needs.`),
  )
  return [...(await usesOf({ ...connection, blockNumber: live.blockNumber }, removed)), ...stranded]
}

/** A warning for each module in use that stays and loses functions. It is allowed: a faulty one may have to go at once. */
export async function partialRemovals(
  connection: DiamondConnection,
  { live, known }: Survey,
  after: Selectors,
): Promise<string[]> {
  const going = [...live.routes.values()].filter(({ selector }) => !after.has(selector))
  const warnings = modulesIn(after, known).map(async (module) => {
    const lost = going.filter(({ facet }) => known.get(facet.codeHash)?.module?.name === module.name)
    const use = lost.length > 0 && (await useOf({ ...connection, blockNumber: live.blockNumber }, module))
    if (!use) return []
    return `The cut takes ${lost.map(functionLabel).join(', ')} from the module ${module.name}, which is in use: ${use}.`
  })
  return (await Promise.all(warnings)).flat()
}
