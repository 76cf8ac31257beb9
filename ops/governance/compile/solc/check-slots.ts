// An annotation is only a comment. These checks tie it to the `s.slot := …` that really places the struct.
import { keccak256 } from 'viem/utils'
import type { StorageFault } from '../storage/faults.js'
import { slotOf } from '../storage/slot.js'
import { type AstNode, type Lookup, locationOf, nodesIn } from './ast.js'

interface Scope {
  nodes: readonly AstNode[]
  lookup: Lookup
}

/** The expression that a constant stands for, or a local variable that is set once. */
function valueOfVariable(id: number | undefined, scope: Scope): AstNode | undefined {
  const variable = scope.lookup(id)
  if (variable?.constant) return expand(variable.value as AstNode, scope)
  if (id === undefined || scope.nodes.some(({ leftHandSide }) => leftHandSide?.referencedDeclaration === id)) return
  return expand(scope.nodes.find(({ declarations }) => declarations?.[0]?.id === id)?.initialValue, scope)
}

/** An expression with its variables followed, and its conversions taken off. */
function expand(node: AstNode | undefined, scope: Scope): AstNode | undefined {
  if (node?.kind === 'typeConversion') return expand(node.arguments?.[0], scope)
  return node?.referencedDeclaration === undefined ? node : valueOfVariable(node.referencedDeclaration, scope)
}

function evaluate(node: AstNode | undefined, scope: Scope): bigint | undefined {
  if (node?.kind === 'number') return /^(0x[\da-f]+|\d+)$/i.test(`${node.value}`) ? BigInt(`${node.value}`) : undefined
  const argument = expand(node?.arguments?.[0], scope)
  if (argument?.kind !== 'string') return undefined
  if (node?.expression?.name === 'keccak256') return BigInt(keccak256(`0x${argument.hexValue}`))
  return node?.expression?.name === 'erc7201' ? slotOf(`erc7201:${argument.value}`) : undefined
}

function checkPlacement(struct: AstNode, slot: AstNode | undefined, scope: Scope): StorageFault[] {
  const location = locationOf(struct)
  const name = struct.canonicalName
  if (location === undefined) {
    // A slot that varies points into some other struct's data.
    if (!slot?.isPure && slot?.nodeType !== 'YulLiteral') return []
    const message = `${name} is placed at a fixed slot, and has no annotation. Write /// @custom:storage-location erc8042:<id> above it.`
    return [{ kind: 'unannotated', message }]
  }
  const [expected, used] = [slotOf(location), evaluate(slot, scope)]
  if (expected !== undefined && used === expected) return []
  const found = used === undefined ? 'a slot that cannot be worked out' : `another slot, 0x${used.toString(16)}`
  const message =
    expected === undefined
      ? `${name} is annotated ${location}, a formula that is not known. Use erc8042:<id> or erc7201:<id>.`
      : `${name} is annotated ${location}, but the code places it at ${found}. Use a constant that is keccak256("<id>") for ERC-8042, or the number 0x${expected.toString(16).padStart(64, '0')}.`
  return [{ kind: 'wrong-slot', message }]
}

/** Checks each place where a source file's assembly points a struct at a slot. */
export function checkSlots(nodes: readonly AstNode[], lookup: Lookup): StorageFault[] {
  const scope = { nodes, lookup }
  return nodes
    .filter(({ nodeType }) => nodeType === 'InlineAssembly')
    .flatMap((assembly) => {
      const reference = (node: AstNode | undefined): { declaration: number; suffix?: string } | undefined =>
        assembly.externalReferences?.find(({ src }) => src === node?.src)
      return nodesIn(assembly).flatMap(({ variableNames, value }) => {
        const pointer = reference(variableNames?.[0])
        const struct = lookup(lookup(pointer?.declaration)?.typeName?.referencedDeclaration)
        if (pointer?.suffix !== 'slot' || !struct || typeof value !== 'object') return []
        const slot = value.nodeType === 'YulLiteral' ? value : valueOfVariable(reference(value)?.declaration, scope)
        return checkPlacement(struct, slot, scope)
      })
    })
}
