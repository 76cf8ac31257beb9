import { setTimeout as sleep } from 'node:timers/promises'
import { createPublicClient, type Hex, http, parseGwei } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { foundry } from 'viem/chains'
import { mintWithVoucher } from '../../sdk/mint/mint.js'
import { signVoucher } from '../../sdk/mint/voucher.js'
import { type BenchChain, PAYER_KEY, SIGNER_KEY, walletOf } from './chain.js'

const PER_REQUEST = 200

/**
 * One `mintWithVoucher` for each reward, with pipelined nonces. It has every advantage: no database, no HTTP from a
 * backend, and all signing done before the clock starts. It gives the seconds.
 */
export async function runBaseline({ url, client, season }: BenchChain, count: number): Promise<number> {
  const [signer, payer] = [privateKeyToAccount(SIGNER_KEY), privateKeyToAccount(PAYER_KEY)]
  const terms = { chainId: foundry.id, season, ids: [1], deadline: Math.floor(Date.now() / 1000) + 86_400 }
  const fees = { gas: 80_000n, maxFeePerGas: parseGwei('1000'), maxPriorityFeePerGas: 1n }
  const signed: Hex[] = []
  for (let nonce = 0; nonce < count; nonce++) {
    const call = mintWithVoucher.call(await signVoucher(signer, { ...terms, account: walletOf(nonce) }))
    signed.push(await payer.signTransaction({ ...call, ...fees, chainId: foundry.id, nonce }))
  }

  const batching = createPublicClient({ transport: http(url, { batch: true, timeout: 120_000 }) })
  const start = performance.now()
  for (let from = 0; from < count; from += PER_REQUEST) {
    const part = signed.slice(from, from + PER_REQUEST)
    await Promise.all(part.map((serializedTransaction) => batching.sendRawTransaction({ serializedTransaction })))
  }
  while ((await client.getTransactionCount({ address: payer.address })) < count) await sleep(50)
  return (performance.now() - start) / 1000
}
