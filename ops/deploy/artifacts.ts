import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Abi, Hex } from 'viem'
import { StoaError } from '../../sdk/errors.js'
import { packageRoot } from '../package-root.js'

/** A compiled contract. */
export interface Artifact {
  name: string
  abi: Abi
  bytecode: Hex
  deployedBytecode: Hex
}

/** One of the contracts that this package ships. */
export function readArtifact(name: string): Artifact {
  const path = join(packageRoot, 'dist/contracts', `${name}.json`)
  if (!existsSync(path)) throw new StoaError(`The contract ${name} is not built.`, { hint: 'Run `npm run build`.' })
  return JSON.parse(readFileSync(path, 'utf8')) as Artifact
}

/** The facets that this package ships, in the order of its diamond.json. */
export function readFacetArtifacts(): Artifact[] {
  const { facets } = JSON.parse(readFileSync(join(packageRoot, 'diamond.json'), 'utf8')) as { facets: string[] }
  return facets.map(readArtifact)
}
