// What a rehearsal reads of modules.
import { explained } from '../../../../sdk/chain/contract-error.js'
import { seasonKinds } from '../../../../sdk/chain/enums.js'
import { readDiamond } from '../../../../sdk/chain/read.js'
import { salesModuleAbi } from '../../../../sdk/generated/abi.js'
import { erc721At } from '../../../../sdk/modules/erc721.js'
import { readModule } from '../../../../sdk/modules/read.js'
import { artworkOf, tokenIdOf } from '../../../../sdk/tokens/token-id.js'
import type { Fork } from '../../../chain/fork.js'
import type { ModuleMark } from '../../compile/modules/manifest.js'
import { inUseSelector } from '../../cut/modules.js'
import type { Subjects } from './subjects.js'

/** One thing to compare: the name that declares a change of it, what it is, and how to read it. */
export type Reading = [name: string, label: string, read: () => Promise<unknown>]

/** Of one token in an ERC-721 season or a mirror. */
export function erc721Readings({ client }: Fork, held: Subjects['sample'][number]): Reading[] {
  const { season, account } = held
  const [at, id, of] = [erc721At({ season: season.address }), BigInt(tokenIdOf(held)), `season ${season.id}`]
  const readings: Reading[] = [
    ['balances', `${of} ownerOf(${id})`, () => readModule(client, at, 'ownerOf', [id])],
    ['balances', `${of} originalOf(${id})`, () => readModule(client, at, 'originalOf', [id])],
    ['balances', `${of} balanceOf(${account})`, () => readModule(client, at, 'balanceOf', [account])],
    [`season:${season.id}`, `${of} tokenURI(${id})`, () => readModule(client, at, 'tokenURI', [id])],
  ]
  if (season.kind === 'ERC721Mirror') return readings
  const artwork = BigInt(artworkOf(held))
  const hasMinted = (): Promise<boolean> => readModule(client, at, 'hasMinted', [account, artwork])
  return [...readings, ['balances', `${of} hasMinted(${account}, ${artwork})`, hasMinted]]
}

function erc721SeasonReadings({ client, diamond }: Fork, { seasons }: Subjects): Reading[] {
  return [
    ...[...seasonKinds.keys()]
      .slice(1)
      .map(
        (kind): Reading => [
          'seasons',
          `seasonImplementation(${kind})`,
          () => readDiamond(client, { diamond }, 'seasonImplementation', [kind]),
        ],
      ),
    ...seasons
      .filter(({ kind }) => kind !== 'ERC1155')
      .map(({ id, address: season }): Reading => {
        return [
          'balances',
          `season ${id} totalSupply()`,
          () => readModule(client, erc721At({ season }), 'totalSupply', []),
        ]
      }),
  ]
}

function saleReadings({ client, diamond }: Fork, { seasons }: Subjects): Reading[] {
  const at = { abi: salesModuleAbi, address: diamond }
  return seasons.flatMap(({ id }) =>
    (['getSale', 'getProceeds'] as const).map(
      (view): Reading => ['module:sales', `${view}(${id})`, () => readModule(client, at, view, [id])],
    ),
  )
}

/** How much depends on each module, and what those of ours keep. */
export function moduleReadings(fork: Fork, subjects: Subjects, modules: readonly ModuleMark[]): Reading[] {
  const count = async (module: ModuleMark): Promise<bigint> =>
    BigInt((await explained(fork.client.call({ to: fork.diamond, data: inUseSelector(module) }))).data ?? 0)
  return modules.flatMap((module): Reading[] => [
    [`module:${module.name}`, module.inUse, () => count(module)],
    ...(module.name === 'erc721' ? erc721SeasonReadings(fork, subjects) : []),
    ...(module.name === 'sales' ? saleReadings(fork, subjects) : []),
  ])
}
