import { type Address, concat, encodeFunctionData, encodePacked, parseAbi, size } from 'viem'
import type { ProposedCall } from '../../../sdk/governance/proposal-file.js'
import { getSafeHashes, type SafeHashes } from '../../../sdk/governance/safe-hashes.js'

/** One way in which a file becomes a transaction of the Safe. */
export interface Signing extends SafeHashes {
  chainId: number
  safe: Address
  nonce: number
  /** For a file of several calls, the contract that bundles them. */
  multiSend?: { version: string; address: Address }
}

const MULTI_SEND_CALL_ONLY = [
  { version: '1.4.1', address: '0x9641d764fc13c8B624c04430C7356C1C7C8102e2' },
  { version: '1.5.0', address: '0xA83c336B20401Af773B6219BA5027174338D1836' },
  // 1.3.0 has a second address, on chains that take only transactions with a chain id.
  { version: '1.3.0', address: '0x40A2aCCbd92BCA938b02010E17A5b8929b49130D' },
  { version: '1.3.0', address: '0xA1dabEF33b3B82c7814B6D82A79e50F4AC44102B' },
] as const
const abi = parseAbi(['function multiSend(bytes transactions)'])
const [CALL, DELEGATECALL] = [0, 1]

/**
 * The hashes of the calls as plain calls, whatever `operation` the file claims: so a wallet that is asked for a
 * delegatecall shows others. Several calls have one set for each MultiSendCallOnly that Safe's web app may pick.
 */
export function signingsOf(calls: readonly ProposedCall[], on: Pick<Signing, 'chainId' | 'safe' | 'nonce'>): Signing[] {
  const [only] = calls
  if (only && calls.length === 1) return [{ ...on, ...getSafeHashes({ ...on, ...only, operation: CALL }) }]
  const packed = calls.map(({ to, value, data }) =>
    encodePacked(['uint8', 'address', 'uint256', 'uint256', 'bytes'], [CALL, to, value, BigInt(size(data)), data]),
  )
  const data = encodeFunctionData({ abi, args: [concat(packed)] })
  return MULTI_SEND_CALL_ONLY.map((multiSend) => ({
    ...on,
    multiSend,
    ...getSafeHashes({ ...on, to: multiSend.address, data, operation: DELEGATECALL }),
  }))
}
