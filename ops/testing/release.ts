// What each release saved: see `npm run release:save`.
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { toHex } from 'viem'
import { packageRoot } from '../package-root.js'
import { startChain } from './chain.js'

const FOLDER = join(packageRoot, 'test/upgrade/fixtures')

/** The released versions. */
export const releases = readdirSync(FOLDER)

/** The path of something that a release saved. */
export const savedBy = (version, path) => join(FOLDER, version, path)

/** The releases that saved modules, and a server. */
export const releasesWithModules = releases.filter((version) => existsSync(savedBy(version, 'modules')))

async function startSaved(folder, anvil) {
  const chain = await startChain(anvil)
  await chain.client.loadState({ state: toHex(readFileSync(join(folder, 'chain.json.gz'))) })
  cpSync(join(folder, 'stored'), chain.cwd, { recursive: true })
  return { ...chain, diamond: readStored(chain, `deployments/${chain.chainId}.json`).diamond }
}

const readStored = ({ cwd }, file) => JSON.parse(readFileSync(join(cwd, file), 'utf8'))

/**
 * Like `startDiamond`, with the chain and the working folder that a release left. Account 0 is the owner, and `safe`
 * (see `deploySafe`) an operator.
 * - Season 1 is under `allowlist.json`, which gives account 1 tokens 1 and 2 (minted), and account 2 token 3.
 * - Season 2 is current, from `still-water/` and `build/`, with the set 5 to 8 and account 4 as its signer. Accounts 1,
 *   2 and 3 hold tokens 1, 3 and 2. `voucher.json` (unused) gives account 3 tokens 1 and 5.
 * - `proposal.json` has the Safe set season 2's royalty.
 */
export async function startRelease(version = '1.0.0', anvil = {}) {
  const chain = await startSaved(join(FOLDER, version), anvil)
  return { ...chain, safe: readStored(chain, 'proposal.json').meta.createdFromSafeAddress }
}

/**
 * The same with a release's second chain, whose diamond has every module. Account 6 is its seasons' signer.
 * - Season 1 is unique. `sale.json` sells its tokens 4 to 6 to `buyers.csv` (built: `buyers.json` and `pieces/`), which
 *   lists accounts 2 and 3. Account 3 has paid 0.2 ether for token 4, and accounts 1 and 4 are owed that.
 * - Season 2 is a mirror, in which account 5 has minted token 2^200 to account 1.
 * - Season 3 is current: editions on chain, from `lotus/` and `build/`. Accounts 1, 3 and 4 hold tokens 1, 2 and 3.
 *   Token 1 is at level 7 and shows 3. `level.json` (unused) raises it to 14.
 * - `batches.json` (unused) gives account 2 artworks 1 and 2.
 */
export function startModulesRelease(version) {
  return startSaved(savedBy(version, 'modules'))
}
