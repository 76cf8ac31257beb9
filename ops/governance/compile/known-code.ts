// deployments/<chain id>.layouts.json: what each facet and init that was deployed from this folder is, by the hash of
// its code. Nothing in it is ever rewritten, so that old code keeps the layout that it was built with.
import { isDeepStrictEqual } from 'node:util'
import type { Abi, Hex } from 'viem'
import { toFunctionSelector, toFunctionSignature } from 'viem/utils'
import * as z from 'zod/mini'
import { parseStored } from '../../../sdk/stored.js'
import { hexField } from '../../../sdk/stored-fields.js'
import { type Place, recordPath } from '../../chain/record.js'
import { readJsonIfAny, writeJsonFile } from '../../files/json-file.js'
import { shippedContracts } from './compiled.js'
import { type Build, type Contract, contractsOf, toContract } from './load-build.js'
import { type ModuleMark, markOfFacet, ourModules } from './modules/manifest.js'
import { type Layout, layoutField, layoutOf, type Namespace } from './storage/layout.js'

/** What is known of some code on chain. */
export interface Code {
  name: string
  /** Signatures, by selector. */
  functions: Record<Hex, string>
  /** Absent where the code came as an artifact. */
  layout?: Layout | undefined
  /** The module that it is a facet of. */
  module?: ModuleMark | undefined
}

/** Code, by its hash. */
export type KnownCode = ReadonlyMap<Hex, Code>

const schema = z.object({
  version: z.literal(1),
  builds: z.array(
    z.object({
      contracts: z.array(
        z.object({
          name: z.string(),
          codeHash: hexField,
          functions: z.record(hexField, z.string()),
          locations: z.optional(z.array(z.string())),
          module: z.optional(z.object({ name: z.string(), inUse: z.string(), needs: z.array(z.string()) })),
        }),
      ),
      layout: layoutField,
    }),
  ),
})

/** The path of the chain's record of layouts. */
function layoutsPath(place: Place): string {
  return recordPath(place, 'layouts')
}

function readLayouts(place: Place): z.infer<typeof schema> {
  const path = layoutsPath(place)
  return parseStored(`The record ${path}`, 1, schema, readJsonIfAny(path) ?? { version: 1, builds: [] })
}

/** An ABI's signatures, by selector. */
export function signaturesOf(abi: Abi): Record<Hex, string> {
  const functions = abi.filter((item) => item.type === 'function')
  return Object.fromEntries(functions.map((item) => [toFunctionSelector(item), toFunctionSignature(item)]))
}

function codeOf({ codeHash, name, abi, compiled, module }: Contract): [Hex, Code] {
  const layout = compiled && layoutOf(compiled.storage.namespaces)
  return [codeHash, { name, functions: signaturesOf(abi), layout, module }]
}

/** The later has the last word, but may be from before its facet was part of a module. */
function merged(earlier: Iterable<[Hex, Code]>, later: KnownCode): KnownCode {
  const all = new Map(earlier)
  for (const [hash, code] of later) all.set(hash, { ...code, module: all.get(hash)?.module ?? code.module })
  return all
}

/** The code that the record names, and that which the package ships. It needs no build, and so never compiles. */
export function readRecordedCode(place: Place): KnownCode {
  const recorded = new Map<Hex, Code>()
  for (const { contracts, layout } of readLayouts(place).builds) {
    for (const { codeHash, name, functions, locations, module } of contracts) {
      const used = Object.entries(layout).filter(([location]) => locations?.includes(location))
      const earlier = recorded.get(codeHash)?.layout
      const layouts = locations && { ...Object.fromEntries(used), ...earlier }
      recorded.set(codeHash, { name, functions, layout: layouts ?? earlier, module })
    }
  }
  const shipped = shippedContracts().map((one) =>
    codeOf({ ...toContract(one), module: markOfFacet(one.name, ourModules()) }),
  )
  return merged(shipped, recorded)
}

/** The same, and the build's code. The record has the last word: it tells what code was built with when it went live. */
export function readKnownCode(place: Place, build: Build): KnownCode {
  return merged(contractsOf(build).map(codeOf), readRecordedCode(place))
}

/** Adds to the record those of the contracts that it lacks, or of which it lacks a namespace or the module. */
export function recordLayouts(place: Place, contracts: readonly Contract[]): void {
  const record = readLayouts(place)
  const added = contracts.filter(({ codeHash, compiled, module }) => {
    const entries = record.builds.flatMap((build) => build.contracts).filter((one) => one.codeHash === codeHash)
    const isRecorded = ({ location }: Namespace): boolean => entries.some((one) => one.locations?.includes(location))
    const lacksModule = module !== undefined && !isDeepStrictEqual(entries.at(-1)?.module, module)
    return entries.length === 0 || lacksModule || compiled?.storage.namespaces.every(isRecorded) === false
  })
  if (added.length === 0) return
  record.builds.push({
    contracts: added.map(({ name, codeHash, abi, compiled, module }) => ({
      name,
      codeHash,
      functions: signaturesOf(abi),
      locations: compiled?.storage.namespaces.map(({ location }) => location),
      module,
    })),
    layout: layoutOf(added.flatMap(({ compiled }) => compiled?.storage.namespaces ?? [])),
  })
  writeJsonFile(layoutsPath(place), record)
}
