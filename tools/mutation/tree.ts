// Reading solc's syntax trees.

/** The fields of a node that the operators use. */
export interface Node {
  nodeType?: string
  src: string
  id?: number
  name?: string
  kind?: string
  value?: unknown
  operator?: string
  memberName?: string
  referencedDeclaration?: number
  typeDescriptions?: { typeIdentifier?: string }
  expression?: Node
  baseExpression?: Node
  subExpression?: Node
  leftHandSide?: Node
  leftExpression?: Node
  rightExpression?: Node
  functionName?: Node
  arguments?: Node[]
  statements?: Node[]
}

/** A stretch of a source file, in bytes. */
export type Range = [start: number, end: number]

/** Where a node is. */
export function rangeOf(node: Node | undefined): Range {
  const [start = 0, length = 0] = (node?.src ?? '').split(':').map(Number)
  return [start, start + length]
}

/** Every node of a tree, with the function that it is in. */
export function* walk(tree: unknown, within?: Node): Generator<[Node, Node | undefined]> {
  if (typeof tree !== 'object' || tree === null) return
  const node = tree as Node
  if (node.nodeType) yield [node, within]
  for (const child of Object.values(tree)) yield* walk(child, node.nodeType === 'FunctionDefinition' ? node : within)
}
