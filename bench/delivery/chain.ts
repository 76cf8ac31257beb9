import { type Address, createWalletClient, getAddress, http, keccak256, type PublicClient, toHex } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { foundry } from 'viem/chains'
import { connect } from '../../ops/chain/connect.js'
import { deploy } from '../../ops/governance/deploy/deploy.js'
import { anvilKey, startAnvil } from '../../ops/process/anvil.js'
import { seasonAbi } from '../../sdk/generated/abi.js'
import { createSeason } from '../../sdk/seasons/create-season.js'
import { getCurrentSeason } from '../../sdk/seasons/get-seasons.js'
import type { Season } from '../../sdk/types.js'

export const SIGNER_KEY = anvilKey(1)
export const PAYER_KEY = anvilKey(2)

/** A new chain with a voucher season, which makes a block each second. */
export interface BenchChain {
  url: string
  diamond: Address
  client: PublicClient
  season: Address
  /** What the blocks since the start hold, read once the clock has stopped. */
  tally(): Promise<{ mints: number; gas: number; blocks: number }>
  stop(): Promise<void>
}

/** The wallet of the nth person. It has never been used, and its bytes are as dear as a real one's. */
export function walletOf(n: number): Address {
  return getAddress(keccak256(toHex(n)).slice(0, 42))
}

export async function startBenchChain(cwd: string, gasLimit: number): Promise<BenchChain> {
  // Anvil would copy the whole state for every block. A base fee of zero stays zero, however long blocks are full.
  const args = ['--gas-limit', String(gasLimit), '--prune-history', '16', '--block-base-fee-per-gas', '0']
  const { url, stop } = await startAnvil({ args })
  const account = privateKeyToAccount(anvilKey(0))
  const { diamond } = await deploy({ rpcUrl: url, cwd, account, yes: true, quiet: true })
  const owner = createWalletClient({ account, chain: foundry, transport: http(url), pollingInterval: 20 })
  const signer = privateKeyToAccount(SIGNER_KEY).address
  const settings = { name: 'Bench', symbol: 'B', baseUri: 'ipfs://bench/', firstId: 1, tokenCount: 10, signer } as const
  await createSeason(owner, { diamond, settings: { ...settings, rule: 'voucher' } })
  const { client } = await connect({ rpcUrl: url })
  const { address: season } = (await getCurrentSeason(client, { diamond })) as Season
  const first = (await client.getBlockNumber()) + 1n
  await client.request({ method: 'evm_setIntervalMining', params: [1] } as never)

  async function tally(): ReturnType<BenchChain['tally']> {
    const sum = { mints: 0, gas: 0, blocks: 0 }
    for (let blockNumber = await client.getBlockNumber(); blockNumber >= first; blockNumber--) {
      const { gasUsed, hash: blockHash } = await client.getBlock({ blockNumber })
      const logs = await client.getContractEvents({
        abi: seasonAbi,
        address: season,
        eventName: 'TransferSingle',
        blockHash,
      })
      sum.mints += logs.length
      sum.gas += Number(gasUsed)
      sum.blocks += Number(gasUsed > 0n)
    }
    return sum
  }
  return { url, diamond, client, season, tally, stop }
}
