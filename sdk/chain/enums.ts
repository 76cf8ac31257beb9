import { type Hex, keccak256, stringToHex } from 'viem'
import { StoaError, UPDATE_HINT } from '../errors.js'
import type { Role, SeasonKind } from '../types.js'

/** The contracts' `MintRule`, in order. */
export const mintRules = ['none', 'open', 'voucher', 'allowlist'] as const

/** The contracts' `SeasonKind`, in order. */
export const seasonKinds: readonly SeasonKind[] = ['ERC1155', 'ERC721', 'ERC721Editions', 'ERC721Mirror']

/** The id of each role on chain. */
export const roleIds: Readonly<Record<Role, Hex>> = {
  operator: keccak256(stringToHex('OPERATOR_ROLE')),
  guardian: keccak256(stringToHex('GUARDIAN_ROLE')),
}

/** A role's name, or its id if it is not one of ours. */
export function roleName(id: Hex): Role | Hex {
  return (Object.keys(roleIds) as Role[]).find((role) => roleIds[role] === id) ?? id
}

/** The name of an enum's value. A later cut can bring values that this version does not know. */
export function enumName<Name>(names: readonly Name[], value: number, what: string): Name {
  const name = names[value]
  if (name !== undefined) return name
  throw new StoaError(`The diamond gave ${what} ${value}, which this version does not know.`, {
    hint: UPDATE_HINT,
  })
}
