import { createHash } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import type { Problem } from '../../../sdk/problems.js'
import type { Trait } from './traits.js'

/** Finds tokens whose images came out the same, and names the files that should have told them apart. */
export async function findLookAlikes(tokens: readonly { path: string; traits: Trait[] }[]): Promise<Problem[]> {
  const firstWith = new Map<string, number>()
  const found = new Map<string, Problem>()
  for (const [index, { path, traits }] of tokens.entries()) {
    const hash = createHash('sha256')
      .update(await readFile(path))
      .digest('base64')
    const first = firstWith.get(hash) ?? index
    firstWith.set(hash, first)
    const others = tokens[first]?.traits ?? []
    const layer = traits.findIndex((trait, at) => trait !== others[at])
    const [file, other] = [traits[layer]?.entry.file, others[layer]?.entry.file]
    const pair = [file, other].sort().join('\0')
    if (!file || found.has(pair)) continue
    const effect = `tokens ${first + 1} and ${index + 1} have different traits and look the same`
    found.set(pair, { file, message: `is the same as ${other}, or both are covered: ${effect}.` })
  }
  return [...found.values()]
}
