import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { mint } from '../../sdk/mint/mint.js'
import { packageRoot } from '../package-root.js'
import { addSeason } from './chain.js'

/** Writes the folder's diamond.json: the package's facets, then `facets`. */
export function configure({ cwd }, { facets = [], ...config } = {}) {
  writeFileSync(join(cwd, 'diamond.json'), JSON.stringify({ facets: ['stoa-seasons', ...facets], ...config }))
}

/** Copies a source of ops/governance/upgrade/fixtures/ into the folder, with each `[from, to]` replaced in it. */
export function useFixture({ cwd }, name, ...edits) {
  const text = readFileSync(join(packageRoot, 'ops/governance/upgrade/fixtures', name), 'utf8')
  writeFileSync(
    join(cwd, name),
    edits.reduce((edited, [from, to]) => edited.replaceAll(from, to), text),
  )
}

/** Copies the worked example, with its diamond.json, into the folder. */
export function useExample({ cwd }) {
  cpSync(join(packageRoot, 'examples/facets'), cwd, { recursive: true })
}

/** Creates two open seasons. In each, accounts 1 to 3 mint the token of their number, and token 4. */
export async function addSeasonsWithHolders(chain) {
  const seasons = []
  while (seasons.length < 2) {
    const season = await addSeason(chain)
    for (const index of [1, 2, 3]) await mint(chain.clientOf(index), { season: season.address, ids: [index, 4] })
    seasons.push(season)
  }
  return seasons
}
