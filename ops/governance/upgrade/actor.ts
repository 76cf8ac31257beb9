// Who makes a cut.
import { type Address, getAddress, keccak256, slice, stringToHex, zeroHash } from 'viem'
import { explained } from '../../../sdk/chain/contract-error.js'
import { identifyAccount } from '../../../sdk/governance/identify-account.js'
import { findPendingOperation } from '../../../sdk/governance/timelock.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { type Cut, cutCall } from '../cut/cut.js'
import type { Actor } from './rehearsal/execute.js'

/** From storage, since the cut may be what brings `owner()` back. */
export async function storedOwner({
  client,
  diamond: address,
}: Pick<DiamondConnection, 'client' | 'diamond'>): Promise<Address> {
  const word = await explained(client.getStorageAt({ address, slot: keccak256(stringToHex('erc173.owner')) }))
  return getAddress(slice(word ?? zeroHash, -20))
}

/** A Safe as the maker of a cut, with the timelock's operation if that very cut is scheduled already. */
export async function safeActor(
  connection: DiamondConnection,
  cut: Cut,
  proposer: { safe: Address; nonce: number | undefined },
): Promise<Actor> {
  const { client, diamond, fromBlock } = connection
  const owner = await storedOwner(connection)
  if ((await identifyAccount(client, { address: owner })).kind !== 'timelock')
    return { ...proposer, scheduled: undefined }
  const search = { timelock: owner, calls: [cutCall(diamond, cut)], fromBlock, blockNumber: cut.live.blockNumber }
  return { ...proposer, scheduled: await findPendingOperation(client, search) }
}
