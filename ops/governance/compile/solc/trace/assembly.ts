// Follows a block of inline assembly.
import { concat, numberToHex, size } from 'viem/utils'
import { type AstNode, childrenOf } from '../ast.js'
import { readType } from '../read-namespaces.js'
import { type Access, asTypeOf, type Frame, hash, inAnyOrder, note } from './frame.js'
import { ALL_BITS, behindHash, isPointer, operate, type Value } from './values.js'

const OPERATORS: Record<string, string> = { add: '+', sub: '-', mul: '*', and: '&', or: '|', xor: '^' }
const ACCESSES = new Map<string, Access['kind']>([
  ['sload', 'word'],
  ['sstore', 'word'],
  ['tload', 'transient'],
  ['tstore', 'transient'],
  ['delegatecall', 'delegatecall'],
  ['callcode', 'delegatecall'],
  ['caller', 'caller'],
])
/** Besides those that are worked out below, these are known to leave memory alone. */
const READ_ONLY = /^(iszero|eq|lt|gt|div|mod|calldataload)$/

interface Block {
  frame: Frame
  references: NonNullable<AstNode['externalReferences']>
  /** The first two words of memory, in which slots are hashed. */
  scratch: Value[]
  /** The value of a variable or a constant of the Solidity around it. */
  read: (declaration: AstNode | undefined) => Value
}

function hashMemory({ frame, scratch }: Block, start: Value, length: Value): Value {
  if (typeof start === 'object' && 'contentOf' in start)
    return length === BigInt(size(start.contentOf)) ? hash(frame, start.contentOf) : undefined
  if (start !== 0n || (length !== 32n && length !== 64n)) return undefined
  const words = length === 32n ? [scratch[0]] : [scratch[0], scratch[1]]
  const last = words.at(-1)
  if (isPointer(last)) return behindHash(last, length === 64n)
  if (!words.every((word) => typeof word === 'bigint')) return undefined
  return hash(frame, concat(words.map((word) => numberToHex(word, { size: 32 }))))
}

function call(block: Block, node: AstNode): Value {
  const name = node.functionName?.name ?? ''
  // Yul works from the last argument to the first.
  const [a, b] = (node.arguments ?? [])
    .toReversed()
    .map((argument) => follow(block, argument))
    .reverse()
  if (name === 'add' && typeof a === 'string' && b === 32n) return { contentOf: a }
  if (Object.hasOwn(OPERATORS, name)) return operate(OPERATORS[name] as string, a, b)
  if (name === 'shl' || name === 'shr') return operate(name === 'shl' ? '<<' : '>>', b, a)
  if (name === 'not') return operate('^', a, ALL_BITS)
  if (name === 'mload') return typeof a === 'string' ? BigInt(size(a)) : undefined
  if (name === 'keccak256') return hashMemory(block, a, b)

  const kind = ACCESSES.get(name)
  if (kind) note(block.frame, node, { kind, slot: a })
  else if (name === 'mstore' && (a === 0n || a === 32n)) block.scratch[Number(a / 32n)] = b
  else if (!READ_ONLY.test(name)) block.scratch = []
  return undefined
}

function assign(block: Block, node: AstNode): undefined {
  const { frame, references } = block
  const { lookup } = frame.trace.program
  const targets = node.variableNames ?? node.variables ?? []
  const result = typeof node.value === 'object' ? follow(block, node.value) : 0n
  const value = targets.length === 1 ? result : undefined
  for (const { name, src } of targets) {
    const { declaration, suffix } = references.find((one) => one.src === src) ?? {}
    frame.variables.set(declaration ?? name, suffix ? undefined : value)
    if (suffix !== 'slot') continue
    const { typeName } = lookup(declaration) ?? {}
    const target = { type: readType(typeName, lookup), struct: lookup(typeName?.referencedDeclaration) }
    note(frame, node, { kind: 'pointer', slot: value, target })
  }
}

function identifier({ frame, references, read }: Block, { name, src }: AstNode): Value {
  const { lookup } = frame.trace.program
  const reference = references.find((one) => one.src === src)
  if (!reference) return frame.variables.get(name)
  const declaration = lookup(reference.declaration)
  if (reference.suffix === 'slot') return { to: readType(declaration?.typeName, lookup) }
  return reference.suffix ? undefined : asTypeOf(frame, declaration, read(declaration))
}

function follow(block: Block, node: AstNode): Value {
  const apart = (inner: Block): undefined => {
    const followPart = (part: AstNode): Value => follow({ ...inner, scratch: [] }, part)
    block.scratch = []
    inAnyOrder(inner.frame, childrenOf(node), followPart, block.references)
  }
  switch (node.nodeType) {
    case 'YulLiteral':
      return node.kind === 'number' ? BigInt(node.value as string) : undefined
    case 'YulIdentifier':
      return identifier(block, node)
    case 'YulFunctionCall':
      return call(block, node)
    case 'YulAssignment':
    case 'YulVariableDeclaration':
      return assign(block, node)
    case 'YulFunctionDefinition':
      return apart({ ...block, frame: { ...block.frame, variables: new Map() } })
    case 'YulIf':
    case 'YulSwitch':
    case 'YulForLoop':
      return apart(block)
    default:
      for (const child of childrenOf(node)) follow(block, child)
      return undefined
  }
}

/** Follows an `assembly` statement. */
export function followAssembly(frame: Frame, node: AstNode, read: Block['read']): undefined {
  // Another block's variables may have had the same names.
  for (const key of frame.variables.keys()) if (typeof key === 'string') frame.variables.delete(key)
  follow({ frame, references: node.externalReferences ?? [], scratch: [], read }, node.AST as AstNode)
}
