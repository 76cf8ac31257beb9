// What a release said of its own chain and rewards, which a later build must say again.
import { accounts } from '../../dist/ops/testing/chain.js'
import { KEYED_LEVEL, KEYED_REWARD } from './modules-scenario.js'

/** The commands whose answers are saved. */
export const READS = [
  'season list',
  'sale show 1',
  'level show 1',
  'level show 2',
  ...[1, 3, 4].map((index) => `holdings ${accounts[index].address}`),
]

/** The JSON of each command, by its line. */
export async function askChain(shell, lines) {
  const answers = {}
  for (const line of lines) answers[line] = await shell(line)
  return answers
}

/** Every reward, the level, and the first answer to each of two idempotency keys. */
export async function askServer({ rewards }) {
  const repeats = [await rewards.send(KEYED_REWARD), await rewards.raiseLevel(KEYED_LEVEL)]
  const { counts, levels, gas } = await rewards.status()
  const [level, { items }] = [await rewards.getLevel(repeats[1].id), await rewards.list()]
  // A `detail` is a sentence for people, and may be reworded.
  return { repeats, level, rewards: items.map(({ detail, ...reward }) => reward), counts, levels, spent: gas.spent }
}

/** Today's answer, without the fields that have been added since the saved one. */
export function asSaved(today, saved) {
  if (![today, saved].every((value) => typeof value === 'object' && value !== null)) return today
  if (Array.isArray(today)) return today.map((item, index) => asSaved(item, saved[index]))
  return Object.fromEntries(Object.keys(saved).map((key) => [key, asSaved(today[key], saved[key])]))
}
