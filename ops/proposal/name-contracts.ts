import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { type Abi, type Address, getAddress, parseAbi, zeroAddress } from 'viem'
import { readDiamond } from '../../sdk/chain/read.js'
import type { Call } from '../../sdk/chain/write.js'
import { type CutCall, cutActions, readCutCall } from '../../sdk/governance/cut-call.js'
import { findFunction } from '../../sdk/governance/decode-call.js'
import { MAX_DEPTH } from '../../sdk/governance/describe-call.js'
import { identifyAccount } from '../../sdk/governance/identify-account.js'
import { readOperationStep } from '../../sdk/governance/timelock.js'
import type { KnownCode } from '../build/known-code.js'
import { codeHashAt } from '../chain/code.js'
import type { Connection } from '../chain/connect.js'

/** What an address turned out to be. An address that is none of these has no entry. */
export interface KnownContract {
  kind: 'diamond' | 'season' | 'safe' | 'timelock' | 'facet' | 'init' | 'other build'
  name: string
  abi?: Abi
}

/** What the chain and the build tell of the addresses in some calls. It serves as the options of `describeCall`. */
export interface Names {
  contracts: Record<Address, KnownContract>
  abis: Abi[]
  /** Which build was used, for a person. Absent if none was needed. */
  build?: string
}

/** A call of a proposal. A nested one is made by a timelock. */
export interface FoundCall extends Call {
  value?: bigint
  nested?: boolean
}

/** Calls, each followed by those inside it if it schedules or executes a timelock's operation. */
export function withInnerCalls(calls: readonly FoundCall[], depth = 0): FoundCall[] {
  return calls.flatMap((call) => {
    const inner = depth < MAX_DEPTH ? readOperationStep(call)?.operation.calls : undefined
    return [{ ...call, nested: depth > 0 }, ...withInnerCalls(inner ?? [], depth + 1)]
  })
}

async function nameTargets(
  { client }: Connection,
  diamond: Address,
  targets: Set<Address>,
): Promise<Names['contracts']> {
  const contracts: Names['contracts'] = { [diamond]: { kind: 'diamond', name: 'the diamond' } }
  const others = [...targets].filter((address) => address !== diamond)
  if (others.length === 0) return contracts
  const [owner, pendingOwner] = await Promise.all([
    readDiamond(client, { diamond }, 'owner', []),
    readDiamond(client, { diamond }, 'pendingOwner', []),
  ])
  for (const address of others) {
    // Any other timelock is a stranger, however well it answers.
    if ([owner, pendingOwner].includes(address) && (await identifyAccount(client, { address })).kind === 'timelock') {
      contracts[address] = { kind: 'timelock', name: 'the timelock' }
      continue
    }
    const id = await readDiamond(client, { diamond }, 'seasonIdOf', [address])
    if (id > 0n) contracts[address] = { kind: 'season', name: `season ${id}` }
  }
  return contracts
}

/** The functions that some cuts remove, which the build may no longer have, as the records know them. */
function removedFunctions(cuts: readonly CutCall[], recorded: KnownCode): Abi {
  const removals = cuts.flatMap(({ changes }) => changes.filter(({ action }) => cutActions[action] === 'Remove'))
  const signatures = removals
    .flatMap(({ functionSelectors }) => functionSelectors)
    .flatMap((selector) => [...recorded.values()].flatMap(({ functions }) => functions[selector] ?? []))
  return parseAbi(signatures.map((signature): string => `function ${signature}`))
}

function describeBuild(folder: string): string {
  const config = join(folder, 'diamond.json')
  return existsSync(config) ? `that of ${config}` : `the package's own, since ${folder} has no diamond.json`
}

/** Names facets and inits by the hash of the code that the chain has for them. */
async function nameCode(connection: Connection, cuts: readonly CutCall[]): Promise<Names> {
  const { contractsOf, loadBuild } = await import('../build/load-build.js')
  const { readRecordedCode } = await import('../build/known-code.js')
  const build = loadBuild(connection.cwd)
  const recorded = readRecordedCode(connection)
  const addresses = new Set(
    cuts.flatMap(({ changes, init }) => [...changes.map((change) => change.facetAddress), init]),
  )
  addresses.delete(zeroAddress)
  const contracts: Names['contracts'] = {}
  for (const address of addresses) {
    const hash = await codeHashAt(connection, address)
    const match = contractsOf(build).find(({ codeHash }) => codeHash === hash)
    if (match) {
      contracts[address] = { kind: build.facets.includes(match) ? 'facet' : 'init', name: match.name, abi: match.abi }
      continue
    }
    // A rollback goes back to such code.
    const earlier = recorded.get(hash)
    if (earlier) contracts[address] = { kind: 'other build', name: `${earlier.name} of another build` }
  }
  const abis = [...build.facets.map(({ abi }) => abi), removedFunctions(cuts, recorded)]
  return { contracts, abis, build: describeBuild(build.folder) }
}

/** Finds out what the addresses in some calls are. The build is loaded only for a cut, or a function that is not ours. */
export async function nameContracts(
  connection: Connection & { diamond: Address | undefined },
  { safe, calls }: { safe: Address | undefined; calls: readonly Call[] },
): Promise<Names> {
  const all = withInnerCalls(calls)
  const cuts = all.flatMap(({ data }) => readCutCall(data) ?? [])
  const needsBuild = cuts.length > 0 || all.some(({ data }) => data !== '0x' && !findFunction(data.slice(0, 10)))
  const code = needsBuild ? await nameCode(connection, cuts) : { contracts: {}, abis: [] }

  const targets = new Set(all.map(({ to }) => getAddress(to)))
  const ours = connection.diamond && (await nameTargets(connection, connection.diamond, targets))
  return {
    ...code,
    contracts: { ...code.contracts, ...ours, ...(safe && { [safe]: { kind: 'safe', name: 'the Safe itself' } }) },
  }
}
