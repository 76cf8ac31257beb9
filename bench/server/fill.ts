import { createHash } from 'node:crypto'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { type Address, createTestClient, createWalletClient, encodeFunctionData, http, toHex } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { foundry } from 'viem/chains'
import { progress } from '../../ops/cli/output.js'
import { deploy } from '../../ops/governance/deploy/deploy.js'
import { pack } from '../../ops/ipfs/pack.js'
import { DEFAULT_STORE, LocalStore } from '../../ops/ipfs/store.js'
import { exampleSeasons } from '../../ops/local/stack.js'
import { type Anvil, anvilKey, startAnvil } from '../../ops/process/anvil.js'
import { diamondAbi } from '../../sdk/generated/abi.js'
import { createSeason } from '../../sdk/seasons/create-season.js'

export const SEASONS = 20
const TOKENS = 100
/** What fits in one transaction of 2^24 gas. */
const ROWS = 500

/** A chain on which each account has one token of each season. */
export interface FilledChain extends Anvil {
  diamond: Address
  accounts: Address[]
}

async function publish(cwd: string, name: string, content: Buffer | string): Promise<string> {
  const [folder, path] = [join(cwd, `folder-${name}`), join(cwd, `${name}.car`)]
  mkdirSync(folder)
  writeFileSync(join(folder, name), content)
  const { cid } = await pack(folder, { car: path })
  await new LocalStore(join(cwd, DEFAULT_STORE)).upload({ path, cid })
  return `ipfs://${cid}/`
}

/** Token 1's picture is one of the examples, as a PNG of 2,048 pixels a side. */
async function publishArt(cwd: string): Promise<string> {
  const png = await sharp(join(exampleSeasons.second, 'images/5.svg')).resize(2048).png().toBuffer()
  return publish(cwd, '1.json', JSON.stringify({ image: `${await publish(cwd, '1.png', png)}1.png` }))
}

/** Anvil hashes its whole state anew for each block, which would take hours here, unless it is a fork. */
async function startFork(): Promise<Anvil> {
  const empty = await startAnvil()
  const flags = ['--prune-history', '--no-storage-caching', '--no-rate-limit']
  const fork = await startAnvil({ args: ['--fork-url', empty.url, ...flags] })
  return { url: fork.url, stop: () => fork.stop().then(empty.stop) }
}

/** Airdrops this many tokens, each with an event of its own, and leaves the deployment record in `cwd`. */
export async function fillChain(cwd: string, movements: number): Promise<FilledChain> {
  const anvil = await startFork()
  const account = privateKeyToAccount(anvilKey(0))
  const client = createWalletClient({ account, chain: foundry, transport: http(anvil.url), pollingInterval: 20 })
  const { diamond } = await deploy({ rpcUrl: anvil.url, cwd, account, yes: true, quiet: true })
  const accounts = Array.from(
    { length: Math.ceil(movements / SEASONS) },
    (_, index): Address => `0x${createHash('sha1').update(String(index)).digest('hex')}`,
  )

  const report = progress('Tokens minted')
  for (let season = 1; season <= SEASONS; season++) {
    const baseUri = season === 1 ? await publishArt(cwd) : `ipfs://season-${season}/`
    const settings = {
      name: `Season ${season}`,
      symbol: 'STOA',
      baseUri,
      firstId: 1,
      tokenCount: TOKENS,
      rule: 'open',
    } as const
    await createSeason(client, { diamond, settings })
    for (let first = 0; first < accounts.length; first += ROWS) {
      const some = accounts.slice(first, first + ROWS)
      const ids = some.map((_, index) => BigInt(1 + ((first + index + season) % TOKENS)))
      const data = encodeFunctionData({ abi: diamondAbi, functionName: 'airdrop', args: [BigInt(season), some, ids] })
      // Anvil signs, and nothing is estimated. The benchmark later checks that every token is there.
      const params = [{ from: account.address, to: diamond, data, gas: toHex(2 ** 24) }]
      await client.request({ method: 'eth_sendTransactionSync', params } as never)
      report((season - 1) * accounts.length + first + some.length, SEASONS * accounts.length)
    }
  }
  // Like any real chain, it ends in blocks that are not final.
  await createTestClient({ mode: 'anvil', transport: http(anvil.url) }).mine({ blocks: 30, interval: 0 })
  return { ...anvil, diamond, accounts }
}
