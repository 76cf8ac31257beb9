import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser'
import { quote } from '../../sdk/format.js'
import { Findings, type InputFile, warnOf } from './findings.js'
import { decodeText, readBytes } from './text.js'

/** A JSON file's value, and the line on which each part of it stands. */
export interface JsonDocument {
  value: unknown
  /** The line of the part at `path`, or of the nearest part above it. */
  rowOf(path: readonly (string | number)[]): number
}

const MAX_DEPTH = 64

function repeatedKeys(node: Node, depth = 0): Node[] {
  if (depth > MAX_DEPTH * 2) throw new RangeError('The JSON is nested too deeply.')
  const children = node.children ?? []
  const seen = new Set<unknown>()
  const keys = node.type === 'object' ? children.flatMap((property) => property.children?.[0] ?? []) : []
  const repeated = keys.filter(({ value }) => seen.has(value) || !seen.add(value))
  return [...repeated, ...children.flatMap((child) => repeatedKeys(child, depth + 1))]
}

function syntaxFault(text: string, { error, offset }: ParseError): string {
  const cause = printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&')
  const rest = text.slice(offset, offset + 30).split('\n')[0]
  const advice = /^['“”‘’]/.test(rest ?? '') ? ' JSON needs straight double quotes.' : ''
  return `is not valid JSON: ${cause.toLowerCase()} at ${rest ? quote(rest) : 'the end'}.${advice}`
}

function parse(text: string, file: string, findings: Findings): JsonDocument | undefined {
  let lineEnds: number[] | undefined
  function rowAt(offset: number): number {
    lineEnds ??= Array.from(text.matchAll(/\n/g), ({ index }) => index)
    let [low, high] = [0, lineEnds.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((lineEnds[middle] ?? 0) < offset) low = middle + 1
      else high = middle
    }
    return low + 1
  }

  const errors: ParseError[] = []
  const tree = parseTree(text, errors, { allowTrailingComma: true })
  const [error] = errors
  if (error || !tree) {
    const message = error && text.trim() ? syntaxFault(text, error) : 'is empty.'
    findings.problems.push({ file, row: error && rowAt(error.offset), message })
    return undefined
  }
  for (const { offset, value } of repeatedKeys(tree)) {
    findings.problems.push({ file, row: rowAt(offset), column: String(value), message: 'is given twice.' })
  }
  const rowOf: JsonDocument['rowOf'] = (path) => {
    const node = findNodeAtLocation(tree, [...path])
    return node ? rowAt(node.offset) : rowOf(path.slice(0, -1))
  }
  return { value: getNodeValue(tree), rowOf }
}

/** Text pasted from a web page is indented with no-break spaces. Everything keeps its offset. */
export function withPlainSpaces(text: string): string {
  return text.replace(/"(?:[^"\\\n]|\\.)*"|[\u00a0\u200b]/g, (match) => (match.length > 1 ? match : ' '))
}

/** Reads JSON as people write it: in any encoding, with comments and trailing commas. */
export function readJsonFile(input: InputFile, limit: number, findings: Findings): JsonDocument | undefined {
  const bytes = readBytes(input, limit, findings)
  const text = bytes && decodeText(bytes, input.file, findings, input.encoding)
  if (text === undefined) return undefined
  try {
    return parse(withPlainSpaces(text), input.file, findings)
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    findings.problems.push({ file: input.file, message: `is nested more than ${MAX_DEPTH} levels deep.` })
    return undefined
  }
}

/** The value in a JSON file that is the whole of some input. It throws with all problems together, under `subject`. */
export function readJsonValue(path: string, subject: string, limit: number): unknown {
  const findings = new Findings()
  const document = readJsonFile({ path, file: path }, limit, findings)
  findings.settle(subject)
  warnOf(findings.warnings)
  return document?.value
}
