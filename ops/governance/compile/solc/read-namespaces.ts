import { type Namespace, recursionTo, type StoredType, type Struct } from '../storage/layout.js'
import { type AstNode, type Lookup, locationOf, typeOf } from './ast.js'

function readStruct(node: AstNode, lookup: Lookup, within: readonly AstNode[]): Struct {
  const fields = (node.members ?? []).map(({ name = '', typeName }) => ({
    name,
    type: readType(typeName, lookup, [...within, node]),
  }))
  return { struct: node.canonicalName ?? '', fields }
}

/** The type that a type's name, or its definition, stands for. */
export function readType(node: AstNode | undefined, lookup: Lookup, within: readonly AstNode[] = []): StoredType {
  const read = (part: AstNode | undefined): StoredType => readType(part, lookup, within)
  const written = typeOf(node)
  switch (node?.nodeType) {
    case 'Mapping':
      return { key: read(node.keyType), value: read(node.valueType) }
    case 'ArrayTypeName':
      // The compiler has worked out the length there, where the source may name a constant.
      return { element: read(node.baseType), length: /\[(\d+)\]$/.exec(written)?.[1] }
    case 'UserDefinedTypeName':
      return read(lookup(node.referencedDeclaration))
    case 'UserDefinedValueTypeDefinition':
      return read(node.underlyingType)
    case 'StructDefinition':
      return within.includes(node)
        ? recursionTo(within.length - 1 - within.indexOf(node))
        : readStruct(node, lookup, within)
    case 'EnumDefinition':
      return { enum: node.canonicalName ?? '', members: (node.members ?? []).map(({ name = '' }) => name) }
    case 'ContractDefinition':
      return 'address'
    default:
      return written.replace(/^address payable$/, 'address')
  }
}

/** The annotated structs among a source file's nodes. solc reports no layout for diamond storage. */
export function readNamespaces(source: string, nodes: readonly AstNode[], lookup: Lookup): Namespace[] {
  return nodes.flatMap((node) => {
    const location = node.nodeType === 'StructDefinition' ? locationOf(node) : undefined
    return location === undefined ? [] : [{ location, source, root: readStruct(node, lookup, []) }]
  })
}
