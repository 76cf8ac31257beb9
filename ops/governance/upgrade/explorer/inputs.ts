// What Etherscan and Sourcify need to verify the contracts.

import { join } from 'node:path'
import { type Address, encodeDeployData, type Hex, keccak256, slice, zeroAddress } from 'viem'
import { explained } from '../../../../sdk/chain/contract-error.js'
import { seasonKinds } from '../../../../sdk/chain/enums.js'
import { readDiamond } from '../../../../sdk/chain/read.js'
import { codeHashAt } from '../../../chain/code.js'
import type { DiamondConnection } from '../../../chain/diamond.js'
import { writeJsonFile } from '../../../files/json-file.js'
import { getCompiled, standardJson } from '../../compile/compiled.js'
import { contractId, contractsOf } from '../../compile/load-build.js'
import type { Compiled } from '../../compile/solc/compile.js'
import { OURS } from '../../compile/solc/sources.js'
import { initsOf } from '../../cut/cut.js'
import { identify } from '../../cut/history.js'
import { unlessMissing } from '../../cut/live.js'
import { modulesIn } from '../../cut/modules.js'
import { type Facet, facetsOf } from '../../cut/routes.js'
import type { Survey } from '../plan.js'
import type { Wanted } from './publish.js'

function withSource(cwd: string, compiled: Compiled, address: Address, constructorArguments: Hex | null): Wanted {
  const { name, source, compilerVersion } = compiled
  const [contract, input] = [`${source}:${name}`, standardJson(compiled, cwd)]
  return { name, address, submission: { address, contract, compilerVersion, input, constructorArguments } }
}

async function findDiamond(connection: DiamondConnection, { build, known, live }: Survey): Promise<Wanted> {
  const { client, diamond: address, cwd } = connection
  const { name, compiled, codeHash, bytecode } = build.diamond
  if (!compiled || (await identify(connection, known, address)).codeHash !== codeHash) {
    return { name, address, submission: undefined }
  }
  const [first] = await live.history()
  const creation = first && (await explained(client.getTransaction({ hash: first.transactionHash })))
  const rest = creation?.input.split(bytecode.slice(2))[1]
  return withSource(cwd, compiled, address, rest ? `0x${rest}` : null)
}

/** What the seasons of one kind run, if any exist. It is one of `candidates`, or else from another build. */
async function findImplementation(
  connection: DiamondConnection,
  kind: number,
  candidates: readonly Compiled[],
): Promise<Wanted[]> {
  const { client, diamond, cwd } = connection
  const address = await unlessMissing(readDiamond(client, connection, 'seasonImplementation', [kind]))
  if (!address || address === zeroAddress) return []
  const codeHash = await codeHashAt(connection, address)
  for (const compiled of candidates) {
    // Its code holds the diamond's address, so only running its constructor gives the code to compare.
    const creation = encodeDeployData({ ...compiled, args: [diamond] })
    const { data: code = '0x' } = await explained(client.call({ data: creation }))
    if (keccak256(code) === codeHash) return [withSource(cwd, compiled, address, slice(creation, -32))]
  }
  const name = kind === 0 ? 'SeasonCollection' : `the ${seasonKinds[kind]} seasons' implementation`
  return [{ name, address, submission: undefined }]
}

async function findImplementations(connection: DiamondConnection, { build, live, known }: Survey): Promise<Wanted[]> {
  const running = modulesIn(live.routes, known).map(({ name }) => name)
  const ofModules = build.config.modules.flatMap(({ name, contracts }) => (running.includes(name) ? contracts : []))
  const ids = [`${OURS}src/SeasonCollection.sol`, ...ofModules].map((entry) => contractId(entry, build.folder))
  const compiled = getCompiled(ids, build.folder)
  // A diamond without modules may be too old to know of other kinds.
  const kinds = ofModules.length > 0 ? [...seasonKinds.keys()] : [0]
  const found = kinds.map((kind) => findImplementation(connection, kind, compiled))
  return (await Promise.all(found)).flat()
}

/** The diamond, what its seasons run, its live facets, and those inits of this build that ran. */
export async function findContracts(connection: DiamondConnection, survey: Survey): Promise<Wanted[]> {
  const { build, live } = survey
  const fromBuild = ({ name = '(by address)', address, codeHash }: Facet): Wanted => {
    const compiled = contractsOf(build).find((contract) => contract.codeHash === codeHash)?.compiled
    return compiled ? withSource(connection.cwd, compiled, address, '0x') : { name, address, submission: undefined }
  }
  const inits = (await live.history()).flatMap(({ init }) => initsOf(init)).map(fromBuild)
  const all = [
    await findDiamond(connection, survey),
    ...(await findImplementations(connection, survey)),
    ...facetsOf(live.routes.values()).map(fromBuild),
    ...inits.filter(({ submission }) => submission),
  ]
  return [...new Map(all.map((contract) => [contract.address, contract])).values()]
}

/** Writes and counts the standard JSON inputs. `contracts.json` beside them has all else that a form asks. */
export function writeExplorerInputs(contracts: readonly Wanted[], out: string): number {
  const index = contracts.flatMap(({ name, submission }) => {
    if (!submission) return []
    const input = `${name}.input.json`
    writeJsonFile(join(out, input), submission.input)
    return { ...submission, input }
  })
  writeJsonFile(join(out, 'contracts.json'), { version: 1, contracts: index })
  return index.length
}
