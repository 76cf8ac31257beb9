import { type AstNode, type Lookup, nodesIn } from './ast.js'

/** A source of a compilation. */
export interface SourceFile {
  name: string
  /** solc's number for it. */
  id: number
  text: Buffer
  ast: AstNode
  /** Whether it is another team's package, which cannot be edited. */
  isInstalled: boolean
}

/** All that one run of solc read. */
export interface Program {
  lookup: Lookup
  nodesOf: (source: string) => AstNode[]
  fileOf: (node: AstNode) => SourceFile
  /** The text of a node's file, up to the node. */
  textBefore: (node: AstNode) => string
  /** `Tally.sol, line 5`. */
  placeOf: (node: AstNode) => string
}

/** Indexes the sources of a compilation. */
export function toProgram(files: readonly SourceFile[]): Program {
  const nodes = new Map(files.map(({ name, ast }) => [name, nodesIn(ast)]))
  const byId = new Map([...nodes.values()].flat().map((node) => [node.id, node]))
  const byNumber = new Map(files.map((file) => [file.id, file]))
  const fileOf = ({ src }: AstNode): SourceFile => byNumber.get(Number(src.split(':')[2])) as SourceFile
  const textBefore = (node: AstNode): string => fileOf(node).text.toString('utf8', 0, Number.parseInt(node.src, 10))
  return {
    lookup: (id) => (id === undefined ? undefined : byId.get(id)),
    nodesOf: (source) => nodes.get(source) ?? [],
    fileOf,
    textBefore,
    placeOf: (node) => `${fileOf(node).name}, line ${textBefore(node).split('\n').length}`,
  }
}
