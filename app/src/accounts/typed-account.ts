import { skipToken, useQuery } from '@tanstack/react-query'
import type { Address } from 'viem'
import { readAddress } from '../../../sdk/address.js'
import { looksLikeName } from '../../../sdk/ens/name.js'
import { explainError } from '../../../sdk/index.js'
import { type Names, useNames } from './names.js'

/** The account that a person typed, or a sentence on why it is none. With neither, its name is being looked up. */
export interface TypedAccount {
  address?: Address
  name?: string
  fault?: string
}

function typedAddress(text: string): TypedAccount {
  if (!text) return { fault: 'Enter an address.' }
  const read = readAddress(text)
  return 'fault' in read ? { fault: read.fault.replace(/^(?=is |has )/, 'This ') } : read
}

/** Reads an address or an ENS name. */
export async function readAccount(names: Names, typed: string): Promise<TypedAccount> {
  const text = typed.trim()
  if (!looksLikeName(text)) return typedAddress(text)
  return names.resolve(text).catch((error) => ({ fault: explainError(error).message }))
}

/** The same, as a page renders. An address is known at once. */
export function useTypedAccount(typed = ''): TypedAccount {
  const names = useNames()
  const text = typed.trim()
  const isName = looksLikeName(text)
  const { data } = useQuery({
    queryKey: ['ens-address', text],
    queryFn: isName ? () => readAccount(names, text) : skipToken,
    refetchOnWindowFocus: false,
    gcTime: 0,
  })
  return isName ? (data ?? {}) : typedAddress(text)
}
