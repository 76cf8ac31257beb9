// What Etherscan and Sourcify need to verify the contracts.
import { join } from 'node:path'
import { type Address, encodeDeployData, type Hex, keccak256, slice } from 'viem'
import { explained } from '../../../sdk/chain/contract-error.js'
import { readDiamond } from '../../../sdk/chain/read.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { writeJsonFile } from '../../files/json-file.js'
import { getCompiled, standardJson } from '../compile/compiled.js'
import { contractsOf } from '../compile/load-build.js'
import type { Compiled } from '../compile/solc/compile.js'
import { OURS } from '../compile/solc/sources.js'
import { identify } from '../cut/history.js'
import { unlessMissing } from '../cut/live.js'
import { facetsOf } from '../cut/routes.js'
import type { Survey } from './plan.js'

/** A contract on chain that the build's sources reproduce. */
export interface Reproduced {
  compiled: Compiled
  address: Address
  /** Null where they cannot be found. */
  constructorArguments: Hex | null
}

async function reproduceDiamond(connection: DiamondConnection, { build, known, live }: Survey): Promise<Reproduced[]> {
  const { client, diamond: address } = connection
  const { compiled, codeHash, bytecode } = build.diamond
  if (!compiled || (await identify(connection, known, address)).codeHash !== codeHash) return []
  const [first] = await live.history()
  const creation = first && (await explained(client.getTransaction({ hash: first.transactionHash })))
  const rest = creation?.input.split(bytecode.slice(2))[1]
  return [{ compiled, address, constructorArguments: rest ? `0x${rest}` : null }]
}

async function reproduceSeasons(connection: DiamondConnection, { known }: Survey): Promise<Reproduced[]> {
  const { client, diamond, cwd } = connection
  const [compiled] = getCompiled([{ source: `${OURS}src/SeasonCollection.sol`, name: 'SeasonCollection' }], cwd)
  const address = await unlessMissing(readDiamond(client, connection, 'seasonImplementation', [0]))
  if (!compiled || !address) return []
  // Its code holds the diamond's address, so only running its constructor gives the code to compare.
  const creation = encodeDeployData({ ...compiled, args: [diamond] })
  const { data: code = '0x' } = await explained(client.call({ data: creation }))
  const matches = (await identify(connection, known, address)).codeHash === keccak256(code)
  return matches ? [{ compiled, address, constructorArguments: slice(creation, -32) }] : []
}

/** The diamond, what its seasons run, its live facets and the inits that ran, as far as each is this build's. */
export async function findReproduced(connection: DiamondConnection, survey: Survey): Promise<Reproduced[]> {
  const { build, live } = survey
  const inits = (await live.history()).flatMap(({ init }) => init ?? [])
  const parts = [...facetsOf(live.routes.values()), ...inits].flatMap(({ address, codeHash }): Reproduced[] => {
    const compiled = contractsOf(build).find((contract) => contract.codeHash === codeHash)?.compiled
    return compiled ? [{ compiled, address, constructorArguments: '0x' }] : []
  })
  return [...(await reproduceDiamond(connection, survey)), ...(await reproduceSeasons(connection, survey)), ...parts]
}

/** Writes each contract's standard JSON input into `out`, and `contracts.json`, which has all else that a form asks. */
export function writeExplorerInputs(contracts: readonly Reproduced[], out: string, cwd: string): void {
  const index = contracts.map(({ compiled, address, constructorArguments }) => {
    const { name, source, compilerVersion } = compiled
    const input = `${name}.input.json`
    writeJsonFile(join(out, input), standardJson(compiled, cwd))
    return { address, contract: `${source}:${name}`, compilerVersion, input, constructorArguments }
  })
  writeJsonFile(join(out, 'contracts.json'), { version: 1, contracts: index })
}
