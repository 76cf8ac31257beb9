import { type Abi, type Address, getAddress } from 'viem'
import { readDiamond } from '../../../sdk/chain/read.js'
import type { Call } from '../../../sdk/chain/write.js'
import { type CutCall, readCutCall } from '../../../sdk/governance/cut-call.js'
import { findFunction } from '../../../sdk/governance/decode-call.js'
import { MAX_DEPTH } from '../../../sdk/governance/describe-call.js'
import { identifyAccount } from '../../../sdk/governance/identify-account.js'
import { readOperationStep } from '../../../sdk/governance/timelock.js'
import type { Connection } from '../connect.js'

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

/** Names the code that some cuts bring, and gives the ABIs of the build. */
export type CodeNamer = (connection: Connection, cuts: readonly CutCall[]) => Promise<Names>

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

/** Finds out what the addresses in some calls are. `nameCode` is asked only for a cut, or a function that is not ours. */
export async function nameContracts(
  connection: Connection & { diamond: Address | undefined },
  { safe, calls, nameCode }: { safe: Address | undefined; calls: readonly Call[]; nameCode: CodeNamer | undefined },
): Promise<Names> {
  const all = withInnerCalls(calls)
  const cuts = all.flatMap(({ data }) => readCutCall(data) ?? [])
  const needsBuild = cuts.length > 0 || all.some(({ data }) => data !== '0x' && !findFunction(data.slice(0, 10)))
  const code = needsBuild && nameCode ? await nameCode(connection, cuts) : { contracts: {}, abis: [] }

  const targets = new Set(all.map(({ to }) => getAddress(to)))
  const ours = connection.diamond && (await nameTargets(connection, connection.diamond, targets))
  return {
    ...code,
    contracts: { ...code.contracts, ...ours, ...(safe && { [safe]: { kind: 'safe', name: 'the Safe itself' } }) },
  }
}
