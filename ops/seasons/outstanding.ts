import { rewardsClient } from '../../sdk/rewards/client.js'
import { formatOwed } from '../../sdk/rewards/owed.js'
import { ServerError } from '../../sdk/server/request.js'
import type { DiamondConnection } from '../chain/diamond.js'
import { hasUnfinishedSale } from '../chain/unfinished-sale.js'
import { hideSecret } from '../cli/secrets.js'

const WAYS_OUT = {
  leave: 'They are not minted while another is current. `stoa reward move` honours them in another season.',
  close: 'Closing it fails them. `stoa reward move` honours them in another season.',
  signer: "They wait until the server has the new signer's key.",
}

/** Warns of the sale that this change to a season would stop, and of the rewards of any `STOA_SERVER_URL` that it would hold up. */
export async function warnOfOutstanding(
  connection: DiamondConnection,
  season: { id: number; closed: boolean } | undefined,
  change: keyof typeof WAYS_OUT,
): Promise<void> {
  const { say, chainId, diamond } = connection
  if (season && !season.closed && change !== 'signer' && (await hasUnfinishedSale(connection, season.id))) {
    say(`Warning: This stops the sale of season ${season.id}, which is not over.`)
  }
  const [url, apiKey] = [process.env.STOA_SERVER_URL?.trim(), process.env.STOA_API_KEY?.trim()]
  if (!url || !season) return
  hideSecret(apiKey)
  const unknown = (why: string): void => say(`Warning: Season ${season.id} may have rewards outstanding. ${why}`)
  try {
    const status = await rewardsClient({ url, apiKey: apiKey ?? '', timeoutMs: 10_000 }).status()
    if (status.chainId !== chainId || status.diamond !== diamond)
      return unknown('STOA_SERVER_URL serves another diamond.')
    const owed = status.outstanding.find(({ seasonId }) => seasonId === season.id)
    if (owed) say(`Warning: Season ${season.id} has rewards outstanding: ${formatOwed(owed)}. ${WAYS_OUT[change]}`)
  } catch (error) {
    // A server without delivery has promised nothing.
    if (!(error instanceof ServerError && error.code === 'unknown-route')) unknown((error as Error).message)
  }
}
