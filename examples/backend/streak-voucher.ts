// An app's backend that rewards meditation streaks in a voucher season.
import { getCurrentSeason, getMintStatus, pickFromSet, signVoucher, type Voucher } from 'stoa-seasons'
import type { Address, Chain, Client, LocalAccount, Transport } from 'viem'

/** What the backend is started with. */
export interface Backend {
  client: Client<Transport, Chain>
  diamond: Address
  /** The season's signer. It needs no funds. */
  signer: LocalAccount
  /** Decides who gets which token of a set. */
  secret: string
}

/** One of the app's users. The app keeps one account for each person: the chain cannot. */
export interface Meditator {
  account: Address
  streakDays: number
}

const VOUCHER_SECONDS = 24 * 60 * 60

/** A week earns the season's first token, and a month also one of its first set. Nothing if nothing is due. */
export async function streakVoucher(
  { client, diamond, signer, secret }: Backend,
  { account, streakDays }: Meditator,
): Promise<Voucher | undefined> {
  const current = await getCurrentSeason(client, { diamond })
  if (!current) return undefined
  const {
    address: season,
    firstId,
    sets: [set],
  } = current

  const earned: number[] = []
  if (streakDays >= 7) earned.push(firstId)
  if (streakDays >= 30 && set) earned.push(pickFromSet({ secret, season, set, account }))

  // A voucher mints all of its ids or none, so it leaves out what was minted before.
  const ids: number[] = []
  for (const id of earned) {
    if ((await getMintStatus(client, { season, account, id })).canMint) ids.push(id)
  }
  if (ids.length === 0) return undefined
  const deadline = Math.floor(Date.now() / 1000) + VOUCHER_SECONDS
  return signVoucher(signer, { chainId: client.chain.id, season, account, ids, deadline })
}
