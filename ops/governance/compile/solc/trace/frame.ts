import type { Hex } from 'viem'
import { hexToString, keccak256 } from 'viem/utils'
import type { StoredType } from '../../storage/layout.js'
import { type AstNode, nodesIn, typeOf } from '../ast.js'
import type { Program } from '../program.js'
import { convert, type Value } from './values.js'

/** A line of a function. */
export interface Site {
  node: AstNode
  /** The function or modifier. */
  within: AstNode
}

/** A place where code gets at storage, or at its caller, other than through a struct's fields. */
export interface Access extends Site {
  kind: 'pointer' | 'word' | 'transient' | 'delegatecall' | 'caller'
  slot?: Value
  /** For a pointer: its type, and the struct that this is, if it is one. */
  target?: { type: StoredType; struct: AstNode | undefined }
  /** For a line of an installed package: the team's own line that led there. */
  from?: Site
}

/** The state of tracing one contract. */
export interface Trace {
  program: Program
  contract: AstNode
  /** The texts that were hashed, from which a slot can be named. */
  ids: Set<string>
  /** The constants that installed packages declare. */
  installedConstants: Set<bigint>
  /** What each function does, by its id and its arguments. */
  outcomes: Map<string, { result: Value; accesses: Access[] }>
  /** The functions that are being followed, and those that ever were. */
  active: Set<AstNode>
  reached: Set<AstNode>
}

/** One call of a function. */
export interface Frame {
  trace: Trace
  within: AstNode
  /** Solidity's by their id, and Yul's by their name. */
  variables: Map<number | string | undefined, Value>
  /** The value at each `return`. */
  results: Value[]
  accesses: Access[]
}

/** Notes an access. */
export function note(frame: Frame, node: AstNode, access: Omit<Access, keyof Site>): undefined {
  frame.accesses.push({ ...access, node, within: frame.within })
}

/** Hashes bytes, and remembers them as a possible id. */
export function hash({ trace }: Frame, bytes: Hex): bigint {
  const text = hexToString(bytes)
  if (/^[!-~]+$/.test(text)) trace.ids.add(text)
  return BigInt(keccak256(bytes))
}

/** A value as the type of a node holds it. A user-defined value type is taken for a word only if it wraps one. */
export function asTypeOf({ trace }: Frame, node: AstNode | undefined, value: Value): Value {
  const wrapper = /^t_userDefinedValueType.*\$(\d+)$/.exec(node?.typeDescriptions?.typeIdentifier ?? '')?.[1]
  return convert(value, typeOf(wrapper ? trace.program.lookup(Number(wrapper))?.underlyingType : node))
}

/** The variables that an assignment to an expression changes. */
export function targetsOf(node: AstNode | null | undefined): (number | undefined)[] {
  if (!node) return []
  return (
    node.components?.flatMap(targetsOf) ??
    (node.baseExpression ? targetsOf(node.baseExpression) : [node.referencedDeclaration])
  )
}

/** Whether a unary operator changes its operand. */
export const changesOperand = ({ operator = '' }: AstNode): boolean => ['++', '--', 'delete'].includes(operator)

/**
 * Follows the parts of a branch or a loop. Each may run any number of times, so whatever one of them sets is unknown
 * at the start of each, and afterwards.
 */
export function inAnyOrder(
  frame: Frame,
  parts: readonly AstNode[],
  follow: (part: AstNode) => unknown,
  references: AstNode['externalReferences'] = [],
): undefined {
  const nodes = parts.flatMap((part) => nodesIn(part))
  const outer = [...references, ...nodes.flatMap((node) => node.externalReferences ?? [])]
  const changed = nodes.flatMap((node) => [
    ...targetsOf(changesOperand(node) ? node.subExpression : node.leftHandSide),
    ...(node.variableNames ?? node.variables ?? []).map(
      ({ name, src }) => outer.find((one) => one.src === src)?.declaration ?? name,
    ),
  ])
  const forget = (): void => {
    for (const variable of changed) frame.variables.delete(variable)
  }
  for (const part of parts) {
    forget()
    follow(part)
  }
  forget()
}
