// What the owner and the guardians do.
import type { Address } from 'viem'
import { roleIds } from '../chain/enums.js'
import { defineWrite, diamondCall, type Write } from '../chain/write.js'
import type { OnDiamond, Role } from '../types.js'

/** Offers ownership, in place of any earlier offer. The zero address withdraws the offer. For the owner. */
export const transferOwnership: Write<OnDiamond & { newOwner: Address }> = defineWrite(({ diamond, newOwner }) =>
  diamondCall(diamond, 'transferOwnership', [newOwner]),
)

/** Takes the ownership that was offered to the sender. */
export const acceptOwnership: Write<OnDiamond> = defineWrite(({ diamond }) =>
  diamondCall(diamond, 'acceptOwnership', []),
)

/** Gives an account a role. For the owner. */
export const grantRole: Write<OnDiamond & { role: Role; account: Address }> = defineWrite(
  ({ diamond, role, account }) => diamondCall(diamond, 'grantRole', [roleIds[role], account]),
)

/** Takes a role from an account. For the owner. */
export const revokeRole: Write<OnDiamond & { role: Role; account: Address }> = defineWrite(
  ({ diamond, role, account }) => diamondCall(diamond, 'revokeRole', [roleIds[role], account]),
)

/** Stops mints, airdrops, transfers and burns in every season. For a guardian or the owner. */
export const pause: Write<OnDiamond> = defineWrite(({ diamond }) => diamondCall(diamond, 'pause', []))

/** Ends the pause. For a guardian or the owner. */
export const unpause: Write<OnDiamond> = defineWrite(({ diamond }) => diamondCall(diamond, 'unpause', []))
