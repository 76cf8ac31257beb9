import { basename } from 'node:path'
import type { Abi, Hex } from 'viem'
import { isHex } from 'viem/utils'
import * as z from 'zod/mini'
import { StoaError } from '../../../sdk/errors.js'
import { Findings } from '../../input/findings.js'
import { readJsonFile } from '../../input/json.js'
import { wordsIn } from './opcodes.js'
import { findSource } from './solc/sources.js'

/** A contract that something else compiled. */
export interface Artifact {
  name: string
  /** As diamond.json lists it. */
  file: string
  abi: Abi
  bytecode: Hex
  deployedBytecode: Hex
  hasImmutables: boolean
  /** Its state variables, where the artifact tells. */
  ordinaryStorage: string[]
}

const MAX_BYTES = 50_000_000

/** Hardhat writes code as a string, and forge as an object. */
const code = z.union([
  z.pipe(
    z.string(),
    z.transform((object) => ({ object, immutableReferences: undefined })),
  ),
  z.object({ object: z.string(), immutableReferences: z.optional(z.record(z.string(), z.unknown())) }),
])
const schema = z.object({
  contractName: z.optional(z.string()),
  abi: z.array(z.looseObject({ type: z.string() })),
  bytecode: code,
  deployedBytecode: code,
  storageLayout: z.optional(z.object({ storage: z.array(z.object({ label: z.string() })) })),
})

/** Reads an artifact of forge or Hardhat, from the folder or from an installed package. */
export function readArtifact(file: string, folder: string): Artifact {
  const path = findSource(file, folder)
  if (!path) throw new StoaError(`The artifact ${file} was not found.`)
  const findings = new Findings()
  const json = readJsonFile({ path, file }, MAX_BYTES, findings)
  findings.settle(file)
  const { data } = schema.safeParse(json?.value)
  if (!data) {
    throw new StoaError(`${file} is not an artifact of forge or Hardhat.`, {
      hint: 'It needs "abi", "bytecode" and "deployedBytecode".',
    })
  }
  const hex = ({ object }: { object: string }): Hex => `0x${object.replace(/^0x/, '').toLowerCase()}`
  const deployedBytecode = hex(data.deployedBytecode)
  // Hardhat does not say where immutables are. solc leaves a word of zeros for each, and pushes no other zero so.
  const hasGaps = isHex(deployedBytecode) && wordsIn(deployedBytecode).includes(0n)
  return {
    file,
    name: data.contractName ?? basename(file, '.json'),
    abi: data.abi as unknown as Abi,
    bytecode: hex(data.bytecode),
    deployedBytecode,
    hasImmutables: hasGaps || Object.keys(data.deployedBytecode.immutableReferences ?? {}).length > 0,
    ordinaryStorage: data.storageLayout?.storage.map(({ label }) => label) ?? [],
  }
}
