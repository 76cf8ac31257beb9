/** A node of solc's syntax tree, Solidity's or Yul's, with the fields that are read here. */
export interface AstNode {
  nodeType: string
  src: string
  id?: number
  name?: string
  canonicalName?: string
  kind?: string
  absolutePath?: string
  documentation?: { text: string }
  typeDescriptions?: { typeString: string }
  referencedDeclaration?: number
  constant?: boolean
  isPure?: boolean
  hexValue?: string
  value?: AstNode | string
  members?: AstNode[]
  typeName?: AstNode
  keyType?: AstNode
  valueType?: AstNode
  baseType?: AstNode
  underlyingType?: AstNode
  expression?: AstNode
  arguments?: AstNode[]
  declarations?: (AstNode | null)[]
  initialValue?: AstNode
  leftHandSide?: AstNode
  variableNames?: AstNode[]
  externalReferences?: { src: string; declaration: number; suffix?: string }[]
}

/** Finds a node of a compilation by its id. */
export type Lookup = (id: number | undefined) => AstNode | undefined

/** A node and all below it. */
export function nodesIn(tree: unknown, found: AstNode[] = []): AstNode[] {
  if (typeof tree !== 'object' || tree === null) return found
  if ('nodeType' in tree) found.push(tree as AstNode)
  for (const child of Object.values(tree)) nodesIn(child, found)
  return found
}

/** What a struct's `@custom:storage-location` says. */
export function locationOf(struct: AstNode): string | undefined {
  return /@custom:storage-location\s+(\S+)/.exec(struct.documentation?.text ?? '')?.[1]
}
