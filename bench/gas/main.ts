// `npm run bench:gas` prints the table, and fails if ours misses a target or costs more than in the snapshot.
// With `--update` it rewrites the snapshot.
import { readFileSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { note, print, table, toJson } from '../../ops/cli/output.js'
import { withScratchFolder } from '../../ops/files/staging.js'
import { startLocalStack } from '../../ops/local/stack.js'
import { addModule, type CreateSeason, peer, stoa } from './contenders.js'
import { comparedERC721, FORMS, oursOnlyERC721 } from './erc721.js'
import { onchainFigures } from './onchain.js'
import { comparedSale, ourSeller, peerSeller } from './sales.js'
import { compared, type Figures, NOISE, oursOnly } from './scenarios.js'

const SNAPSHOT = new URL('snapshot.json', import.meta.url)

function targetsFor(ours: Figures): Figures {
  const withinOnePercent = Math.floor((ours['First mint in a season'] ?? 0) * 1.01)
  return {
    'Batch: each of 100 new accounts': 29_500,
    'Batch: each of the same 100, a later token': 12_400,
    'First mint in a season': 69_500,
    'A later mint': 57_000,
    'Ten tokens at once': 90_000,
    'Transfer to a new holder': 71_500,
    'Create a season': 260_000,
    'Create a season with a long name': 260_000,
    'Airdrop, for each of 100 recipients': 29_500,
    'First mint from a set of 10,000': 100_000,
    'First mint at id 65,000': withinOnePercent,
    'First mint in the 1,000th season': withinOnePercent,
    "ERC-721: an account's first mint": 120_000,
    'ERC-721: a later mint': 100_000,
    'ERC-721: ten at once': 400_000,
    'ERC-721: transfer to a new holder': 96_000,
  }
}

const { ours, openZeppelin, solady, onchain } = await withScratchFolder(tmpdir(), async (folder) => {
  const stack = await startLocalStack({ folder })
  try {
    const owner = stack.clientOf(0)
    const create = stoa(owner, stack.diamond)
    const figures = {
      openZeppelin: await compared(stack, await peer(owner, 'OpenZeppelinFactory')),
      solady: await compared(stack, await peer(owner, 'SoladyFactory')),
      ours: { ...(await compared(stack, create)), ...(await oursOnly(stack, create)) },
    }
    await addModule(owner, stack.diamond, 'erc721')
    for (const [form, editions] of Object.entries(FORMS)) {
      const measure = (contender: CreateSeason): Promise<Figures> => comparedERC721(stack, contender, form)
      const createOurs = stoa(owner, stack.diamond, { editions })
      Object.assign(figures.openZeppelin, await measure(await peer(owner, 'OpenZeppelin721Factory', [editions])))
      Object.assign(figures.solady, await measure(await peer(owner, 'Solady721Factory', [editions])))
      Object.assign(figures.ours, await measure(createOurs), await oursOnlyERC721(stack, createOurs, form))
    }
    await addModule(owner, stack.diamond, 'sales')
    for (const unique of [false, true]) {
      const theirs = await peerSeller(stack, unique ? 'OpenZeppelin721Sale' : 'OpenZeppelinSale')
      Object.assign(figures.openZeppelin, await comparedSale(stack, theirs, unique))
      const seller = await ourSeller(stack, unique ? stoa(owner, stack.diamond, { editions: false }) : create)
      Object.assign(figures.ours, await comparedSale(stack, seller, unique))
    }
    await addModule(owner, stack.diamond, 'onchain')
    const onchain = await onchainFigures(stack, figures.ours)
    Object.assign(figures.ours, onchain.ours)
    return { ...figures, onchain }
  } finally {
    await stack.stop()
  }
})

const targets = { ...targetsFor(ours), ...onchain.targets }
const rows = Object.keys(ours).map((row) => [
  row,
  ...[ours, targets, openZeppelin, solady, onchain.string].map((column) =>
    (column[row]?.toLocaleString('en') ?? '').padStart(7),
  ),
])
print(table([['Gas of the whole transaction', '   Stoa', ' Target', 'OpenZeppelin', ' Solady', 'A string'], ...rows]))

if (process.argv.includes('--update')) writeFileSync(SNAPSHOT, `${toJson(ours)}\n`)
const snapshot = JSON.parse(readFileSync(SNAPSHOT, 'utf8')) as Figures
for (const [row, gas] of Object.entries(ours)) {
  const [target = Infinity, before = 0] = [targets[row], snapshot[row]]
  if (gas <= target && gas <= before + NOISE) continue
  note(
    gas > target
      ? `${row}: ${gas} misses the target of ${target}.`
      : `${row}: ${gas} is up from ${before}. If that is meant, add --update.`,
  )
  process.exitCode = 1
}
