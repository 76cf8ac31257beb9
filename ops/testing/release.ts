// What each release saved: see `npm run release:save`.
import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { toHex } from 'viem'
import { packageRoot } from '../package-root.js'
import { startChain } from './chain.js'

const FOLDER = join(packageRoot, 'test/upgrade/fixtures')

/** The released versions. */
export const releases = readdirSync(FOLDER)

/** The path of something that a release saved. */
export const savedBy = (version, path) => join(FOLDER, version, path)

/**
 * Like `startDiamond`, with the chain and the working folder that a release left. Account 0 is the owner, and `safe`
 * (see `deploySafe`) an operator.
 * - Season 1 is under `allowlist.json`, which gives account 1 tokens 1 and 2 (minted), and account 2 token 3.
 * - Season 2 is current, from `still-water/` and `build/`, with the set 5 to 8 and account 4 as its signer. Accounts 1,
 *   2 and 3 hold tokens 1, 3 and 2. `voucher.json` (unused) gives account 3 tokens 1 and 5.
 * - `proposal.json` has the Safe set season 2's royalty.
 */
export async function startRelease(version = '1.0.0', anvil = {}) {
  const chain = await startChain(anvil)
  await chain.client.loadState({ state: toHex(readFileSync(savedBy(version, 'chain.json.gz'))) })
  cpSync(savedBy(version, 'stored'), chain.cwd, { recursive: true })
  const read = (file) => JSON.parse(readFileSync(join(chain.cwd, file), 'utf8'))
  const { diamond } = read(`deployments/${chain.chainId}.json`)
  return { ...chain, diamond, safe: read('proposal.json').meta.createdFromSafeAddress }
}
