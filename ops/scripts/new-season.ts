// From a folder of art to a season that is live or proposed.
import { hashLines, type Outcome, runbook } from 'stoa-seasons/runbook'
import { path } from 'zx'

interface Season {
  id: number
  address: string
  baseUri: string
  storage?: 'onchain'
}

const definition = {
  usage: 'new-season <folder>',
  description: 'Build, upload and verify a season, rehearse it on a fork, then create or propose it.',
  commands: ['season create', 'season build'],
  flags: {
    '--build <dir>': "where to keep the build (default: .stoa/builds/ and the folder's name)",
    '--out <file>': 'with --safe: the proposal (default: new-season.json)',
  },
}

await runbook(definition, async ({ args: [folder = ''], flag, step, stoa, stoaJson }) => {
  const build = flag('--build') ?? path.join('.stoa/builds', path.basename(path.resolve(folder)))
  const out = flag('--out') ?? (flag('--safe') && 'new-season.json')

  step('Build')
  const { baseUri, storage } = await stoaJson<Season>('season build', { args: [folder], flags: { '--out': build } })

  const { seasons } = await stoaJson<{ seasons: Season[] }>('season list')
  const existing = seasons.find((season) => season.baseUri === baseUri)
  if (existing && flag('--force') === undefined) {
    const text = `Season ${existing.id} at ${existing.address} has this art already. \`stoa season update\` changes it.`
    return { json: { ...existing, build, status: 'unchanged' }, text }
  }

  // Art on chain costs ether, so `season create` stores it, after the rehearsal.
  if (flag('--dry-run') === undefined && storage !== 'onchain') {
    step('Upload')
    await stoa('season upload', { args: [build] })

    step('Verify')
    await stoa('season verify', { args: [baseUri] })
  }

  step('Rehearse the creation and one mint')
  await stoa('season rehearse', { args: [build] })

  step(flag('--safe') ? 'Write the proposal' : 'Create')
  const season = await stoaJson<Season & Outcome>('season create', { args: [build], flags: { '--out': out } })
  const state = { sent: 'is live at', proposed: 'is proposed, and will be at' }[season.status as string]
  const lines = state
    ? [`Season ${season.id} ${state} ${season.address}.`, ...hashLines(season)]
    : ['Dry run: nothing was uploaded or sent.']
  return { json: { ...season, build }, text: [...lines, `The build is in ${build}.`].join('\n') }
})
