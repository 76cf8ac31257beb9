import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { after } from 'node:test'
import { createTestClient, http, publicActions, walletActions } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { createSeason } from '../../sdk/seasons/create-season.js'
import { getCurrentSeason } from '../../sdk/seasons/get-seasons.js'
import { deploy } from '../governance/deploy/deploy.js'
import { anvilKey, startAnvil } from '../process/anvil.js'
import { tempFolder } from './stoa.js'

// `viem/chains` has this too, and takes half a second to load.
const ETHER = { name: 'Ether', symbol: 'ETH', decimals: 18 }

const keys = Array.from({ length: 10 }, (_, index) => anvilKey(index))

/** Anvil's funded accounts. The first deploys, and owns unless a test says otherwise. */
export const accounts = keys.map((key) => privateKeyToAccount(key))

/** A client with viem's public, wallet and test actions, as one of the funded accounts. */
export function testClient(url, chainId, index) {
  return createTestClient({
    mode: 'anvil',
    account: accounts[index],
    chain: { id: chainId, name: 'Foundry', nativeCurrency: ETHER, rpcUrls: { default: { http: [url] } } },
    transport: http(url),
    pollingInterval: 20,
    cacheTime: 0,
  })
    .extend(publicActions)
    .extend(walletActions)
}

/**
 * An empty Anvil, which stops with the test or file that started it.
 * - `client` has viem's public, wallet and test actions, as account 0; `clientOf(n)` as another.
 * - `env` and `cwd` make the chain itself the options of `stoa(args, chain)`; `as(n)` are those with another key.
 * - `options` are the same for calls in this process, such as `openWriter(chain.options)`.
 */
export async function startChain({ chainId = 31337, args = [] } = {}) {
  const { url, stop } = await startAnvil({ args: ['--chain-id', String(chainId), ...args] })
  after(stop)
  const cwd = tempFolder()
  const clientOf = (index) => testClient(url, chainId, index)
  const as = (index) => ({ cwd, env: { STOA_RPC_URL: url, STOA_PRIVATE_KEY: keys[index] } })
  const options = { rpcUrl: url, cwd, account: accounts[0], yes: true, quiet: true }
  return { url, stop, chainId, client: clientOf(0), clientOf, as, options, ...as(0) }
}

/** Lists modules in the folder's diamond.json, beside those that it has. */
export function listModules({ cwd }, modules) {
  const path = join(cwd, 'diamond.json')
  const config = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : { facets: ['stoa-seasons'] }
  writeFileSync(path, JSON.stringify({ ...config, modules: [...new Set([...(config.modules ?? []), ...modules])] }))
}

/** The same with a diamond, whose record is in `cwd`. `modules` must name those that they need too. */
export async function startDiamond({ owner, modules, ...anvil } = {}) {
  const chain = await startChain(anvil)
  if (modules) listModules(chain, modules)
  const { diamond } = await deploy({ ...chain.options, owner })
  return { ...chain, diamond }
}

let seasons = 0

/** Settings for an open season of ten tokens, on a location that no other has. */
export function seasonSettings(settings = {}) {
  seasons++
  const baseUri = `ipfs://season-${seasons}/`
  return { name: `Season ${seasons}`, symbol: 'STOA', baseUri, firstId: 1, tokenCount: 10, rule: 'open', ...settings }
}

/** Creates a season as account 0, and returns it. */
export async function addSeason({ client, diamond }, settings) {
  await createSeason(client, { diamond, settings: seasonSettings(settings) })
  return getCurrentSeason(client, { diamond })
}

/** Runs `work`, then puts the chain back as it was. */
export async function andRevert({ client }, work) {
  const id = await client.snapshot()
  try {
    return await work()
  } finally {
    await client.setAutomine(true)
    await client.revert({ id })
  }
}
