import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { useAppConfig } from '../config.js'
import { shortAddress } from '../format.js'
import { links } from '../routes.js'
import { AddressText } from '../ui/address.js'
import { useNames } from './names.js'

function useEnsName(account: Address): string | undefined {
  const names = useNames()
  const queryFn = async (): Promise<string | null> => (await names.nameOf(account)) ?? null
  return useQuery({ queryKey: ['ens-name', account], queryFn, staleTime: 60_000 }).data ?? undefined
}

/** What to call an account: its ENS name, a test account's name, or else its address in short. */
export function useAccountName(account: Address): string {
  const { testAccounts } = useAppConfig()
  return useEnsName(account) ?? testAccounts?.find(({ address }) => address === account)?.name ?? shortAddress(account)
}

export function AccountName({ account }: { account: Address }): ReactNode {
  return <bdi title={account}>{useAccountName(account)}</bdi>
}

/** An account's name, which leads to its collection. */
export function AccountLink({ account }: { account: Address }): ReactNode {
  return (
    <a href={links.collection(account)}>
      <AccountName account={account} />
    </a>
  )
}

/** An account's whole address, after its ENS name if it has one. */
export function AccountText({ account }: { account: Address }): ReactNode {
  const name = useEnsName(account)
  return (
    <>
      {name && <bdi>{name}</bdi>} <AddressText address={account} />
    </>
  )
}
