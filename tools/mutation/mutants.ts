// Finds the faults to plant, by walking solc's syntax tree.
import type { Effects } from './effects.js'
import type { Operator } from './operators.js'
import { type Range, rangeOf, walk } from './tree.js'

/** A source file with one fault. */
export interface Mutant {
  file: string
  line: number
  lineText: string
  /** What was changed, in words that stay the same when lines move. */
  change: string
  /** The function that holds the change. A constant has none. */
  scope: Range | undefined
  /** The whole file, with the change. */
  source: string
}

/** What these operators make of a file. */
export function mutantsOf(
  { file, text, tree }: { file: string; text: string; tree: unknown },
  operators: readonly Operator[],
  effects: Effects,
): Mutant[] {
  // Solc counts bytes, and in Latin-1 a character is a byte.
  const source = Buffer.from(text).toString('latin1')
  return [...walk(tree)].flatMap(([node, within]) =>
    operators
      .flatMap((operator) => operator(node, source, effects))
      .map(({ kind, range: [start, end], replacement, subject = [start, end] }) => {
        const original = source.slice(...subject).replace(/\s+/g, ' ')
        const line = source.slice(0, start).split('\n').length
        return {
          file,
          line,
          lineText: source.split('\n')[line - 1]?.trim() ?? '',
          change: `${within?.name || within?.kind || 'a constant'}: ${kind}: ${original}`,
          scope: within && rangeOf(within),
          source: Buffer.from(source.slice(0, start) + replacement + source.slice(end), 'latin1').toString(),
        }
      }),
  )
}
