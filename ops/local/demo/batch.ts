import { type Address, getAddress, keccak256, toHex } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { foundry } from 'viem/chains'
import { StoaError } from '../../../sdk/errors.js'
import { signBatch } from '../../../sdk/mint/batch.js'
import { batchResults, mintBatchWithVoucher } from '../../../sdk/mint/mint-batch.js'
import type { Season } from '../../../sdk/types.js'
import { anvilKey } from '../../process/anvil.js'
import { exampleSeasons, type LocalStack } from '../stack.js'

/** What a batch did. */
export interface DeliveredBatch {
  season: Season
  delivered: number
  gasUsed: number
}

const PEOPLE = 100
const [SIGNER, PAYER] = [6, 7]

/** Launches a voucher season, and gives a token to a hundred new wallets in one transaction, as `stoa serve` does. */
export async function deliverBatch({ launch, clientOf, diamond }: LocalStack): Promise<DeliveredBatch> {
  const signer = privateKeyToAccount(anvilKey(SIGNER))
  const choices = { name: 'Thank You', rule: 'voucher', signer: signer.address } as const
  const { season } = await launch(exampleSeasons.first, choices)
  const walletOf = (n: number): Address => getAddress(keccak256(toHex(n)).slice(0, 42))
  const rows = Array.from({ length: PEOPLE }, (_, n) => ({ account: walletOf(n), id: season.firstId }))
  const terms = { chainId: foundry.id, season: season.address, rows, deadline: Math.floor(Date.now() / 1000) + 600 }
  const receipt = await mintBatchWithVoucher(clientOf(PAYER), await signBatch(signer, terms))
  const delivered = batchResults(receipt, { diamond, ...terms }).filter(({ outcome }) => outcome === 'delivered').length
  if (delivered < PEOPLE) throw new StoaError(`The batch reached ${delivered} of ${PEOPLE} wallets.`)
  return { season, delivered, gasUsed: Number(receipt.gasUsed) }
}
