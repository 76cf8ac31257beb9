// What Etherscan and Sourcify need to verify the contracts.
import { join } from 'node:path'
import { type Address, encodeDeployData, type Hex, keccak256, slice } from 'viem'
import { explained } from '../../../../sdk/chain/contract-error.js'
import { readDiamond } from '../../../../sdk/chain/read.js'
import type { DiamondConnection } from '../../../chain/diamond.js'
import { writeJsonFile } from '../../../files/json-file.js'
import { getCompiled, standardJson } from '../../compile/compiled.js'
import { contractsOf } from '../../compile/load-build.js'
import type { Compiled } from '../../compile/solc/compile.js'
import { OURS } from '../../compile/solc/sources.js'
import { identify } from '../../cut/history.js'
import { unlessMissing } from '../../cut/live.js'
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

async function findImplementation(connection: DiamondConnection, { known }: Survey): Promise<Wanted[]> {
  const { client, diamond, cwd } = connection
  const name = 'SeasonCollection'
  const [compiled] = getCompiled([{ source: `${OURS}src/${name}.sol`, name }], cwd)
  const address = await unlessMissing(readDiamond(client, connection, 'seasonImplementation', [0]))
  if (!compiled || !address) return []
  // Its code holds the diamond's address, so only running its constructor gives the code to compare.
  const creation = encodeDeployData({ ...compiled, args: [diamond] })
  const { data: code = '0x' } = await explained(client.call({ data: creation }))
  const matches = (await identify(connection, known, address)).codeHash === keccak256(code)
  return [matches ? withSource(cwd, compiled, address, slice(creation, -32)) : { name, address, submission: undefined }]
}

/** The diamond, what its seasons run, its live facets, and those inits of this build that ran. */
export async function findContracts(connection: DiamondConnection, survey: Survey): Promise<Wanted[]> {
  const { build, live } = survey
  const fromBuild = ({ name = '(by address)', address, codeHash }: Facet): Wanted => {
    const compiled = contractsOf(build).find((contract) => contract.codeHash === codeHash)?.compiled
    return compiled ? withSource(connection.cwd, compiled, address, '0x') : { name, address, submission: undefined }
  }
  const inits = (await live.history()).flatMap(({ init }) => init ?? []).map(fromBuild)
  const all = [
    await findDiamond(connection, survey),
    ...(await findImplementation(connection, survey)),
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
