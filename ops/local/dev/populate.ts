import type { Address, LocalAccount } from 'viem'
import { foundry } from 'viem/chains'
import { grantRole } from '../../../sdk/access/govern.js'
import type { AppConfig } from '../../../sdk/app-config.js'
import type { SigningClient } from '../../../sdk/chain/write.js'
import { LAST_SECOND } from '../../../sdk/limits.js'
import { mint, mintWithVoucher } from '../../../sdk/mint/mint.js'
import { signVoucher } from '../../../sdk/mint/voucher.js'
import type { Season } from '../../../sdk/types.js'
import { exampleSeasons, type LocalStack } from '../stack.js'

/** What the page calls Anvil's first accounts. */
export const ACCOUNTS = { Owner: 0, 'Collector A': 1, 'Collector B': 2, Newcomer: 3, Operator: 4, Guardian: 5 }

const HOLDINGS = [
  { folder: exampleSeasons.first, ofA: [1, 2, 3, 4, 5, 6], ofB: [1, 2, 5] },
  { folder: exampleSeasons.second, ofA: [1, 2, 4, 7], ofB: [1, 3, 8] },
]

/** A local stack with something to show. */
export interface Populated {
  config: AppConfig
  seasons: Season[]
  collectors: Address[]
}

/** Mints for the client's account, with the signer's voucher if the season takes one. */
export async function earn(
  client: SigningClient,
  { address: season, rule }: Season,
  ids: number[],
  signer?: LocalAccount,
): Promise<unknown> {
  if (rule !== 'voucher' || !signer) return mint(client, { season, ids })
  const terms = { chainId: foundry.id, season, account: client.account.address, ids, deadline: LAST_SECOND }
  return mintWithVoucher(client, await signVoucher(signer, terms))
}

/**
 * Creates the example seasons, mints for two collectors, and grants each role to a test account. With `signer`, the
 * current season takes that account's vouchers, as delivery needs.
 */
export async function populate(stack: LocalStack, signer?: LocalAccount): Promise<Populated> {
  const { clientOf, launch, diamond, rpcUrl, gatewayUrl } = stack
  const [owner, a, b] = [clientOf(ACCOUNTS.Owner), clientOf(ACCOUNTS['Collector A']), clientOf(ACCOUNTS['Collector B'])]
  const addressOf = (index: number): Address => clientOf(index).account.address
  await grantRole(owner, { diamond, role: 'operator', account: addressOf(ACCOUNTS.Operator) })
  await grantRole(owner, { diamond, role: 'guardian', account: addressOf(ACCOUNTS.Guardian) })

  const seasons: Season[] = []
  for (const { folder, ofA, ofB } of HOLDINGS) {
    const choices =
      signer && folder === exampleSeasons.second ? { rule: 'voucher' as const, signer: signer.address } : {}
    const { season } = await launch(folder, choices)
    await earn(a, season, ofA, signer)
    await earn(b, season, ofB, signer)
    seasons.push(season)
  }

  const config: AppConfig = {
    version: 1,
    chain: { id: foundry.id, name: 'Local chain', rpcUrl },
    diamond,
    gateway: gatewayUrl,
    testAccounts: Object.entries(ACCOUNTS).map(([name, index]) => ({ name, address: addressOf(index) })),
  }
  return { config, seasons, collectors: [a.account.address, b.account.address] }
}
