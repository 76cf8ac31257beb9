import { type AbiFunction, toFunctionSelector, toFunctionSignature } from 'viem'
import { quote } from '../../../../sdk/format.js'
import { moduleViews } from '../../../../sdk/generated/abi.js'
import { ProblemsError } from '../../../../sdk/problems.js'
import type { Compiled } from '../solc/compile.js'
import type { Module } from './manifest.js'

type Code = Pick<Compiled, 'name' | 'abi'>

const functionsOf = ({ abi }: Code): AbiFunction[] => abi.filter((item) => item.type === 'function')

function inUseFault({ name, inUse }: Module, facets: readonly Code[]): string | undefined {
  const taken = Object.entries(moduleViews).find(([other, view]) => view === inUse && other !== name)
  if (taken) return `is ${inUse}, by which the module ${taken[0]} is known. Choose another name.`
  const view = facets.flatMap(functionsOf).find((item) => toFunctionSignature(item) === inUse)
  if (!view) return `is ${inUse}, which none of the module's facets has.`
  const isCount = view.outputs.length === 1 && /^uint\d+$/.test(view.outputs[0]?.type ?? '')
  if (isCount && ['view', 'pure'].includes(view.stateMutability)) return undefined
  return `is ${inUse}, which must be a view that returns one unsigned number.`
}

/** Refuses a manifest that names a function that its facets do not have. */
export function checkModuleCode(module: Module, facets: readonly Code[]): void {
  const { file } = module
  const references = facets.flatMap((facet) =>
    functionsOf(facet).flatMap((item) =>
      [item.name, toFunctionSignature(item), toFunctionSelector(item)].map((spelling) => `${facet.name}.${spelling}`),
    ),
  )
  const strays = (['overrides', 'open', 'guarded'] as const).flatMap((column) =>
    module[column]
      .filter((reference) => !references.includes(reference.replace(/\s/g, '')))
      .map((stray) => ({ file, column, message: `has ${quote(stray)}, and that facet has no such function.` })),
  )
  const message = inUseFault(module, facets)
  const problems = [...strays, ...(message ? [{ file, column: 'inUse', message }] : [])]
  if (problems.length > 0) throw new ProblemsError(file, problems)
}
