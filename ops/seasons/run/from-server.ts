import { setTimeout as sleep } from 'node:timers/promises'
import type { Address } from 'viem'
import { pinBlock } from '../../../sdk/chain/read.js'
import { StoaError } from '../../../sdk/errors.js'
import { getSeasons } from '../../../sdk/seasons/get-seasons.js'
import { allPages, type ServerClient, serverClient } from '../../../sdk/server/client.js'
import type { HolderBalance } from '../../../sdk/tokens/get-holders.js'
import type { Holding } from '../../../sdk/tokens/get-holdings.js'
import { tokenFields } from '../../../sdk/tokens/token-id.js'
import type { Season } from '../../../sdk/types.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { hideUrlSecrets } from '../../cli/secrets.js'

const CATCH_UP_MS = 30_000
const HINT = 'To read the chain itself, leave out --server and STOA_SERVER_URL.'

/** A client of a server that follows this diamond, once it has indexed all that the chain shows now. */
async function openServer({ client, chainId, diamond }: DiamondConnection, url: string): Promise<ServerClient> {
  hideUrlSecrets(url)
  const server = serverClient({ url })
  const head = Number(await pinBlock(client, {}))
  for (const deadline = Date.now() + CATCH_UP_MS; ; await sleep(250)) {
    const status = await server.status().catch((cause: Error) => {
      throw new StoaError(cause.message, { hint: HINT, cause })
    })
    if (status.chainId !== chainId || status.diamond !== diamond) {
      const theirs = `${status.diamond} on chain ${status.chainId}`
      throw new StoaError(`The server follows the diamond ${theirs}, and this is ${diamond} on chain ${chainId}.`, {
        hint: HINT,
      })
    }
    if (status.block === null || status.block >= head) return server
    if (Date.now() > deadline) throw new StoaError(`The server is at block ${status.block} of ${head}.`, { hint: HINT })
  }
}

/** What `getHolders` gives, from a server's index. */
export async function holdersFromServer(
  connection: DiamondConnection,
  url: string,
  { id: seasonId, kind }: Season,
): Promise<HolderBalance[]> {
  const server = await openServer(connection, url)
  const items = await allPages((page) => server.holders({ seasonId, ...page }))
  return items.map(({ account, id, originalId, balance }) => ({
    account,
    ...tokenFields(kind, id, originalId),
    balance,
  }))
}

/** What `getHoldings` gives, from a server's index. */
export async function holdingsFromServer(
  connection: DiamondConnection,
  url: string,
  whose: { account: Address; seasonId: number | undefined },
): Promise<Holding[]> {
  const server = await openServer(connection, url)
  const items = await allPages((page) => server.holdings({ ...whose, ...page }))
  const kinds = new Map((await getSeasons(connection.client, connection)).map(({ id, kind }) => [id, kind]))
  return items.map(({ seasonId, season, id, originalId, balance }) => ({
    seasonId,
    season,
    ...tokenFields(kinds.get(seasonId) ?? 'ERC1155', id, originalId),
    balance,
  }))
}
