import { type AstNode, typeOf } from '../ast.js'
import type { Frame, Trace } from './frame.js'

/** A function's or a modifier's parameters. */
export const parametersOf = (definition: AstNode): AstNode[] => definition.parameters?.parameters ?? []

/** What an override has in common with what it overrides. */
function signatureOf(definition: AstNode): string {
  const types = parametersOf(definition).map((one) => typeOf(one).replace(/ (memory|calldata)\b/g, ''))
  return `${definition.kind} ${definition.name}(${types})`
}

/** The functions and modifiers that the contract has, the most derived first. `after` skips to that base's bases. */
function definitionsOf({ contract, program }: Trace, after?: number): AstNode[] {
  const bases = contract.linearizedBaseContracts ?? []
  return bases
    .slice(after === undefined ? 0 : bases.indexOf(after) + 1)
    .flatMap((id) => program.lookup(id)?.nodes ?? [])
    .filter(({ body }) => body)
}

function overrideOf(trace: Trace, definition: AstNode, after?: number): AstNode | undefined {
  const isSame = (one: AstNode): boolean => one.name === definition.name && signatureOf(one) === signatureOf(definition)
  return definitionsOf(trace, after).find(isSame)
}

/** The function or modifier that a name stands for in the contract being traced, if it stands for one. */
export function resolve({ trace, within }: Frame, name: AstNode): AstNode | undefined {
  const definition = trace.program.lookup(name.referencedDeclaration)
  if (!definition || !/^(Function|Modifier)Definition$/.test(definition.nodeType)) return undefined
  if (name.expression?.name === 'super') return overrideOf(trace, definition, within.scope)
  const isQualified = name.nodeType === 'MemberAccess' || name.name?.includes('.')
  const isInherited = trace.program.lookup(definition.scope)?.nodeType !== 'SourceUnit'
  const mayBeOverridden = definition.virtual || !definition.body
  return !isQualified && isInherited && mayBeOverridden ? (overrideOf(trace, definition) ?? definition) : definition
}

/** The functions that a call to the contract can start in. A constructor never runs on the diamond's storage. */
export function entriesOf(trace: Trace): AstNode[] {
  return definitionsOf(trace).filter(
    (one) =>
      (one.functionSelector || one.kind === 'fallback' || one.kind === 'receive') && overrideOf(trace, one) === one,
  )
}
