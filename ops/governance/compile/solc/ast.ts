/** A node of solc's syntax tree, Solidity's or Yul's, with the fields that are read here. */
export interface AstNode {
  nodeType: string
  /** `start:length:file`, in bytes. */
  src: string
  id?: number
  name?: string
  canonicalName?: string
  kind?: string
  absolutePath?: string
  documentation?: { text: string }
  typeDescriptions?: { typeString?: string; typeIdentifier?: string }
  referencedDeclaration?: number
  scope?: number
  nodes?: AstNode[]
  linearizedBaseContracts?: number[]

  members?: AstNode[]
  typeName?: AstNode
  keyType?: AstNode
  valueType?: AstNode
  baseType?: AstNode
  underlyingType?: AstNode

  virtual?: boolean
  functionSelector?: string
  parameters?: { parameters?: AstNode[] }
  returnParameters?: { parameters: AstNode[] }
  modifiers?: AstNode[]
  modifierName?: AstNode
  body?: AstNode
  statements?: AstNode[]
  constant?: boolean
  declarations?: (AstNode | null)[]
  initialValue?: AstNode

  isPure?: boolean
  hexValue?: string
  value?: AstNode | string
  expression?: AstNode
  memberName?: string
  arguments?: AstNode[]
  names?: string[]
  components?: (AstNode | null)[]
  isInlineArray?: boolean
  operator?: string
  /** What a user-defined operator calls. */
  function?: number
  leftHandSide?: AstNode
  rightHandSide?: AstNode
  leftExpression?: AstNode
  rightExpression?: AstNode
  subExpression?: AstNode
  baseExpression?: AstNode

  AST?: AstNode
  externalReferences?: { src: string; declaration: number; suffix?: string }[]
  functionName?: AstNode
  variables?: AstNode[]
  variableNames?: AstNode[]
}

/** Finds a node of a compilation by its id. */
export type Lookup = (id: number | undefined) => AstNode | undefined

/** The nodes right below a node. */
export function childrenOf(node: AstNode): AstNode[] {
  return Object.values(node)
    .flat()
    .filter((child) => typeof child === 'object' && child !== null && 'nodeType' in child)
}

/** A node and all below it. */
export function nodesIn(node: AstNode, found: AstNode[] = []): AstNode[] {
  found.push(node)
  for (const child of childrenOf(node)) nodesIn(child, found)
  return found
}

/** A node's type, as Solidity writes it. */
export function typeOf(node: AstNode | undefined): string {
  return node?.typeDescriptions?.typeString ?? ''
}

/** What a struct's `@custom:storage-location` says. */
export function locationOf(struct: AstNode): string | undefined {
  return /@custom:storage-location\s+(\S+)/.exec(struct.documentation?.text ?? '')?.[1]
}
