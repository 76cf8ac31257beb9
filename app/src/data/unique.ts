import type { Season, TokenSet } from '../../../sdk/index.js'
import { erc721SeasonAbi } from '../../../sdk/index.js'
import { readModule } from '../../../sdk/modules/read.js'
import { useChain } from './chain.js'

/** Where tokens are one of a kind: the lowest id of a range that nobody has minted, or null if all are taken. */
export function useFirstFree(
  { address, kind }: Season,
  { from, to }: TokenSet,
  wanted = true,
): number | null | undefined {
  return useChain(
    ['first-free', address, from, to, wanted],
    kind === 'ERC721' && wanted
      ? async (client) => {
          const range = [BigInt(from), BigInt(to), 1n] as const
          const [free] = await readModule(client, { abi: erc721SeasonAbi, address }, 'unmintedIds', range)
          return free === undefined ? null : Number(free)
        }
      : undefined,
    false,
  ).data
}

/** Whether a token is one of a kind, and has been minted. */
export function useIsTaken(season: Season, id: number): boolean {
  return useFirstFree(season, { from: id, to: id }) === null
}
