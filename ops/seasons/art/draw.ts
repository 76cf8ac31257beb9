import { createHash } from 'node:crypto'

/** For each layer, the index of a trait. */
export type Combination = number[]

/** The combinations that start with some traits, and the part of their chance that has not been drawn yet. */
interface Branch {
  left: number
  next: Map<number, Branch>
}

/** Numbers from 0 up to 1 that depend on the seed alone, on every machine. */
function seeded(seed: string): () => number {
  let counter = 0
  return () => createHash('sha256').update(`${counter++}:${seed}`).digest().readUIntBE(0, 6) / 2 ** 48
}

function chancesIn(branch: Branch, shares: readonly number[]): number[] {
  return shares.map((share, trait) => share * (branch.next.get(trait)?.left ?? 1))
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0)
}

/** Draws from what is left, so the last combination takes no longer than the first, however rare it is. */
function drawOne(
  branch: Branch,
  [shares, ...above]: readonly (readonly number[])[],
  random: () => number,
): Combination {
  if (!shares) {
    branch.left = 0
    return []
  }
  const chances = chancesIn(branch, shares)
  let point = random() * sum(chances)
  let trait = 0
  for (const [index, chance] of chances.entries()) {
    if (chance > 0 && point >= 0) trait = index
    point -= chance
  }
  const next = branch.next.get(trait) ?? { left: 1, next: new Map() }
  branch.next.set(trait, next)
  const rest = drawOne(next, above, random)
  branch.left = sum(chancesIn(branch, shares))
  return [trait, ...rest]
}

/** Draws `count` different combinations by their shares, of which there must be that many, in shuffled order. */
export function drawCombinations(shares: readonly (readonly number[])[], count: number, seed: string): Combination[] {
  const random = seeded(seed)
  const root: Branch = { left: 1, next: new Map() }
  // Common combinations are drawn first. Unshuffled, a high id would give a rare token away.
  return Array.from({ length: count }, () => ({ combination: drawOne(root, shares, random), place: random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ combination }) => combination)
}
