import type { UseQueryResult } from '@tanstack/react-query'
import type { Address } from 'viem'
import { useConnection } from 'wagmi'
import { type AccountKind, getRights, identifyAccount, type Role } from '../../../sdk/index.js'
import { useAppConfig } from '../config.js'
import { useChain, useOverview } from '../data/chain.js'

/** What the connected account has been given. With none connected, that is nothing. */
export type Rights = Record<Role | 'owner', boolean> & { account: Address | undefined }

export function useRights(): UseQueryResult<Rights> {
  const { address: account } = useConnection()
  return useChain(['rights', account], async (client, on) => ({
    account,
    ...(account ? await getRights(client, { ...on, account }) : { owner: false, operator: false, guardian: false }),
  }))
}

/** Why the account may not do what takes a role, or nothing if it may. */
export function whyNot(rights: Rights, needs: Role | 'owner'): string | undefined {
  if (rights.owner || rights[needs]) return undefined
  const who = { operator: 'an operator or the owner', guardian: 'a guardian or the owner', owner: 'the owner' }[needs]
  if (!rights.account) return `This takes ${who}, and no wallet is connected.`
  return `This takes ${who}, and your account is ${needs === 'owner' ? 'not' : 'neither'}.`
}

/** What the owner is, and whether a Safe can be asked to act. */
export interface Governance {
  owner: AccountKind
  takesProposals: boolean
  /** A timelock does not say who its proposers are, so only the config can name its Safe. */
  safe: Address | undefined
}

export function useGovernance(): UseQueryResult<Governance> {
  const config = useAppConfig()
  const address = useOverview().data?.owner
  return useChain(
    ['governance', address],
    address &&
      (async (client) => {
        const owner = await identifyAccount(client, { address })
        const safe = config.safe ?? (owner.kind === 'safe' ? address : undefined)
        return { owner, safe, takesProposals: safe !== undefined || owner.kind === 'timelock' }
      }),
  )
}
