// The kinds of fault that are planted.
import type { Effects } from './effects.js'
import { type Node, type Range, rangeOf } from './tree.js'

/** One change of a source file. */
export interface Edit {
  kind: string
  range: Range
  replacement: string
  /** The part of the range that names the change, if not all of it. */
  subject?: Range
}

/** The edits that one node gives. In `source`, a character is a byte. */
export type Operator = (node: Node, source: string, effects: Effects) => Edit[]

const OPERATIONS: Record<string, [kind: string, replacement: string]> = {
  '==': ['flipped comparison', '!='],
  '!=': ['flipped comparison', '=='],
  '<': ['off by one', '<='],
  '<=': ['off by one', '<'],
  '>': ['off by one', '>='],
  '>=': ['off by one', '>'],
  '&&': ['swapped logic', '||'],
  '||': ['swapped logic', '&&'],
}

const textOf = (node: Node | undefined, source: string): string => source.slice(...rangeOf(node))

/** A statement's range, with its semicolon. */
function wholeStatement(node: Node, source: string): Range {
  const [start, end] = rangeOf(node)
  return [start, source[end] === ';' ? end + 1 : end]
}

const dropStatement: Operator = (node, source) => {
  if (!/^(Expression|Emit|Revert)Statement$/.test(node.nodeType ?? '')) return []
  // A loop's step has no semicolon, and without it the loop would only run out of gas.
  if (source[rangeOf(node)[1]] !== ';') return []
  const text = textOf(node, source)
  let kind = node.expression?.nodeType === 'FunctionCall' ? 'dropped call' : 'dropped write'
  if (node.nodeType === 'EmitStatement' || /^[\w.]*\.emit/.test(text)) kind = 'dropped event'
  if (node.nodeType === 'RevertStatement' || /^[\w.()]*enforce/.test(text)) kind = 'dropped check'
  return [{ kind, range: wholeStatement(node, source), replacement: '{}' }]
}

const changeOperation: Operator = (node, source) => {
  if (node.nodeType !== 'BinaryOperation') return []
  const range = rangeOf(node)
  const [left, right] = [textOf(node.leftExpression, source), textOf(node.rightExpression, source)]
  if ((node.operator === '+' || node.operator === '-') && right === '1') {
    return [{ kind: 'off by one', range, replacement: left }]
  }
  const [kind, operator] = OPERATIONS[node.operator ?? ''] ?? []
  return kind ? [{ kind, range, replacement: `((${left}) ${operator} (${right}))` }] : []
}

const flipConstant: Operator = (node) =>
  node.nodeType === 'Literal' && node.kind === 'bool'
    ? [{ kind: 'flipped constant', range: rangeOf(node), replacement: String(node.value !== 'true') }]
    : []

const changeAssembly: Operator = (node, source) => {
  const range = rangeOf(node)
  if (/^Yul(ExpressionStatement|Break)$/.test(node.nodeType ?? '')) {
    return [{ kind: 'dropped assembly', range, replacement: '' }]
  }
  if (!/^(and|or)$/.test(node.functionName?.name ?? '')) return []
  return (node.arguments ?? []).map((kept, index) => ({
    kind: `dropped ${index === 0 ? 'second' : 'first'} operand`,
    range,
    replacement: textOf(kept, source),
  }))
}

/** Breaks "check, write, call out": a write waits until the next call has returned. */
const delayWrite: Operator = ({ nodeType, statements = [] }, source, { writes, callsOut }) =>
  (nodeType?.endsWith('Block') ? statements : []).flatMap((write, index) => {
    if (write.nodeType?.includes('VariableDeclaration') || !writes(write) || callsOut(write)) return []
    const call = statements.slice(index + 1).find(callsOut)
    if (!call) return []
    const subject = wholeStatement(write, source)
    const [, end] = wholeStatement(call, source)
    const replacement = `${source.slice(subject[1], end)} ${source.slice(...subject)}`
    return [{ kind: 'write after the call', range: [subject[0], end], replacement, subject }]
  })

/**
 * Makes a static call an ordinary one. A view function may not say `call`, so this lays out `call`'s seven arguments
 * around a `staticcall`, in a form that {@link finishBytecode} knows.
 */
export const unlockStaticCall: Operator = (node, source) => {
  if (node.functionName?.name !== 'staticcall') return []
  const [gas, to, input, inputSize, output, outputSize] = (node.arguments ?? []).map((it) => textOf(it, source))
  const call = `signextend(staticcall(${gas}, ${to}, 0, ${input}, ${inputSize}, ${output}), ${outputSize})`
  return [{ kind: 'call for staticcall', range: rangeOf(node), replacement: `not(not(not(not(${call}))))` }]
}

/** Turns STATICCALL and SIGNEXTEND, before four NOTs, into CALL and an idle JUMPDEST. */
export function finishBytecode(code: string): string {
  return code.replaceAll('fa0b19191919', 'f15b19191919')
}

/** Every operator. */
export const operators: readonly Operator[] = [
  dropStatement,
  changeOperation,
  flipConstant,
  changeAssembly,
  delayWrite,
  unlockStaticCall,
]
