import type { Address } from 'viem'
import type { SafeHashes } from '../../../sdk/governance/safe-hashes.js'
import { table } from '../../cli/output.js'

/** Lines as one indented block. */
export function indented(lines: readonly string[]): string {
  return lines.map((line) => `  ${line}`).join('\n')
}

/** What a signer compares with the wallet's screen. */
export function hashRows(transaction: SafeHashes & { chainId: number; safe: Address; nonce: number }): string {
  const rows = [
    ['Safe', `${transaction.safe} on chain ${transaction.chainId}, nonce ${transaction.nonce}`],
    ['Domain hash', transaction.domainHash],
    ['Message hash', transaction.messageHash],
    ['Safe transaction hash', transaction.safeTxHash],
  ]
  return table(rows, '  ')
}
