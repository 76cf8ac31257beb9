// What a statement may do, itself or through the functions that it calls.
import { type Node, walk } from './tree.js'

/** Questions about any part of one build's trees. */
export interface Effects {
  writes: (node: Node) => boolean
  callsOut: (node: Node) => boolean
}

const typeOf = (node: Node | undefined): string => node?.typeDescriptions?.typeIdentifier ?? ''

function isWrite(node: Node): boolean {
  if (node.functionName?.name === 'sstore' || /^t_function_array(push|pop)/.test(typeOf(node))) return true
  const target = /^(\+\+|--|delete)$/.test(node.operator ?? '') ? node.subExpression : node.leftHandSide
  return /^t_mapping|_storage(_ptr)?$/.test(typeOf(target?.expression ?? target?.baseExpression))
}

/** A call that could come back and change something. */
function isCallOut(node: Node): boolean {
  if (/^(delegate)?call$/.test(node.functionName?.name ?? '')) return true
  const callee = node.kind === 'functionCall' ? typeOf(node.expression) : ''
  return /^t_function_(external_(non)?payable|bare(delegate)?call)/.test(callee)
}

/** The effects in these trees, which must hold every function that they call. */
export function effectsIn(trees: readonly unknown[]): Effects {
  const nodes = [...walk(trees)].map(([node]) => node)
  const functions = new Map(nodes.filter((node) => node.nodeType === 'FunctionDefinition').map((it) => [it.id, it]))

  function reaches(tree: Node, wanted: (node: Node) => boolean, seen = new Set<Node>()): boolean {
    if (seen.has(tree)) return false
    seen.add(tree)
    return [...walk(tree)].some(([node]) => {
      const callee = functions.get(node.referencedDeclaration)
      return wanted(node) || (callee !== undefined && reaches(callee, wanted, seen))
    })
  }
  return { writes: (node) => reaches(node, isWrite), callsOut: (node) => reaches(node, isCallOut) }
}
