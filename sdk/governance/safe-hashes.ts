import { type Address, concat, type Hex, hashDomain, hashStruct, keccak256, zeroAddress } from 'viem'
import type { Call } from '../chain/write.js'

/** What a Safe's signers sign. The five fields for gas refunds are zero, as Safe's web app leaves them. */
export interface SafeTransaction extends Call {
  chainId: number
  safe: Address
  nonce: number
  /** Default: 0. */
  value?: bigint | undefined
  /** 0 is a call, and the default. 1 is a delegatecall. */
  operation?: number | undefined
}

/** A hardware wallet shows the first two. Safe's web app names a transaction by the third. */
export interface SafeHashes {
  domainHash: Hex
  messageHash: Hex
  safeTxHash: Hex
}

const types = {
  EIP712Domain: [
    { name: 'chainId', type: 'uint256' },
    { name: 'verifyingContract', type: 'address' },
  ],
  SafeTx: [
    { name: 'to', type: 'address' },
    { name: 'value', type: 'uint256' },
    { name: 'data', type: 'bytes' },
    { name: 'operation', type: 'uint8' },
    { name: 'safeTxGas', type: 'uint256' },
    { name: 'baseGas', type: 'uint256' },
    { name: 'gasPrice', type: 'uint256' },
    { name: 'gasToken', type: 'address' },
    { name: 'refundReceiver', type: 'address' },
    { name: 'nonce', type: 'uint256' },
  ],
} as const

const NO_REFUND = { safeTxGas: 0n, baseGas: 0n, gasPrice: 0n, gasToken: zeroAddress, refundReceiver: zeroAddress }

/** The hashes of a transaction of a Safe 1.3.0 or later. Needs no chain. */
export function getSafeHashes(transaction: SafeTransaction): SafeHashes {
  const { chainId, safe, nonce, to, data, value = 0n, operation = 0 } = transaction
  const domainHash = hashDomain({ domain: { chainId: BigInt(chainId), verifyingContract: safe }, types })
  const message = { to, value, data, operation, ...NO_REFUND, nonce: BigInt(nonce) }
  const messageHash = hashStruct({ data: message, primaryType: 'SafeTx', types })
  return { domainHash, messageHash, safeTxHash: keccak256(concat(['0x1901', domainHash, messageHash])) }
}

/** Whether {@link getSafeHashes} holds for a Safe's version. Before 1.3.0 the domain had no chain id. */
export function hasKnownHashes(version: string): boolean {
  return !/^(0\.|1\.[012]\.)/.test(version)
}
