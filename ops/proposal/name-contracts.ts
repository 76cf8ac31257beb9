import { type Abi, type Address, getAddress, keccak256, zeroAddress } from 'viem'
import { explained } from '../../sdk/chain/contract-error.js'
import { readDiamond } from '../../sdk/chain/read.js'
import type { Call } from '../../sdk/chain/write.js'
import { readCutCall } from '../../sdk/governance/cut-call.js'
import { findFunction } from '../../sdk/governance/decode-call.js'
import { MAX_DEPTH } from '../../sdk/governance/describe-call.js'
import { identifyAccount } from '../../sdk/governance/identify-account.js'
import { readOperationStep } from '../../sdk/governance/timelock.js'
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

/** Names facets and inits by the hash of the code that the chain has for them. */
async function nameCode(connection: Connection, addresses: Set<Address>): Promise<Names> {
  const { contractsOf, loadBuild } = await import('../build/load-build.js')
  const { readRecordedCode } = await import('../build/known-code.js')
  const build = loadBuild(connection.cwd)
  const contracts: Names['contracts'] = {}
  for (const address of addresses) {
    const hash = keccak256((await explained(connection.client.getCode({ address }))) ?? '0x')
    const match = contractsOf(build).find(({ codeHash }) => codeHash === hash)
    if (match) {
      contracts[address] = { kind: build.facets.includes(match) ? 'facet' : 'init', name: match.name, abi: match.abi }
      continue
    }
    // A rollback goes back to such code.
    const recorded = readRecordedCode(connection).get(hash)
    if (recorded) contracts[address] = { kind: 'other build', name: `${recorded.name} of another build` }
  }
  return { contracts, abis: build.facets.map(({ abi }) => abi) }
}

/** Finds out what the addresses in some calls are. The build is loaded only for a cut, or a function that is not ours. */
export async function nameContracts(
  connection: Connection & { diamond: Address | undefined },
  { safe, calls }: { safe: Address | undefined; calls: readonly Call[] },
): Promise<Names> {
  const all = withInnerCalls(calls)
  const cuts = all.flatMap(({ data }) => readCutCall(data) ?? [])
  const code = new Set(cuts.flatMap(({ changes, init }) => [...changes.map((change) => change.facetAddress), init]))
  code.delete(zeroAddress)
  const needsBuild = cuts.length > 0 || all.some(({ data }) => data !== '0x' && !findFunction(data.slice(0, 10)))
  const { contracts, abis } = needsBuild ? await nameCode(connection, code) : { contracts: {}, abis: [] }

  const targets = new Set(all.map(({ to }) => getAddress(to)))
  const ours = connection.diamond && (await nameTargets(connection, connection.diamond, targets))
  return {
    contracts: { ...contracts, ...ours, ...(safe && { [safe]: { kind: 'safe', name: 'the Safe itself' } }) },
    abis,
  }
}
