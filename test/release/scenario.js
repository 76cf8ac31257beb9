// A program written against release 1.0.0: it runs each of its commands that answers in JSON, on one chain.
// Never change a step. New commands go in modules-scenario.js.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { packageRoot } from '../../dist/ops/package-root.js'
import { accounts, startChain } from '../../dist/ops/testing/chain.js'
import { deploySafe, deployTimelock, executeProposal } from '../../dist/ops/testing/governance.js'
import { stoaJson } from '../../dist/ops/testing/stoa.js'
import { transfer } from '../../dist/sdk/index.js'
import { noteFields } from './fields.js'

const [owner, ann, ben, cy, signer] = accounts.map(({ address }) => address)

async function writeLayers(cwd) {
  for (const [name, background] of Object.entries({ Dawn: '#f80', Dusk: '#408' })) {
    mkdirSync(join(cwd, 'layers/1.Sky'), { recursive: true })
    const image = sharp({ create: { width: 4, height: 4, channels: 3, background } })
    await image.toFile(join(cwd, `layers/1.Sky/${name}.png`))
  }
}

/** Leaves two seasons with holders, and one of each file that people keep. */
async function launch(chain, run, safe) {
  const { cwd } = chain
  await run('deploy', '--yes')
  await run('role grant', `operator ${safe} --yes`)

  writeFileSync(join(cwd, 'friends.csv'), `account,ids\n${ann},1 2\n${ben},3\n`)
  await run('allowlist build', 'friends.csv --out allowlist.json')
  await run('season create', 'first-light --rule allowlist --allowlist allowlist.json --yes')
  await run('mint', `--allowlist allowlist.json --to ${ann} --yes`)

  await run('season build', 'still-water --out build')
  await run('season upload', 'build')
  const { address } = await run('season create', `build --rule voucher --signer ${signer} --yes`)
  await run('airdrop', 'friends.csv --yes')
  await transfer(chain.clientOf(1), { season: address, from: ann, to: cy, id: 2 })
  await run(
    'voucher sign',
    `${cy} 1 5 --deadline 2100-01-01T00:00:00Z --app-url https://example.org/ --out voucher.json`,
    4,
  )
  await run('season update', `2 --royalty-receiver ${safe} --royalty-bps 250 --safe ${safe} --out proposal.json`)
}

async function operate(run, safe) {
  await run('proposal inspect', `proposal.json --safe ${safe}`)
  await run('mint', '--voucher voucher.json --yes')
  await run('airdrop', 'friends.csv --yes')
  await run('season update', `2 --signer ${owner} --yes`)
  await run('season freeze', '2 --yes')
  await Promise.all([
    ...['status', 'season list', 'season show', 'season holders', 'season verify'].map((name) => run(name)),
    run('role list'),
    run('holdings', ann),
  ])
  await run('season set-current', '1 --yes')
  await run('season close', '1 --yes')
  await run('role revoke', `operator ${safe} --yes`)
  await run('pause', '--dry-run')
  await run('pause', '--yes')
  await run('unpause', '--yes')
}

async function govern(chain, run, safe) {
  await run('upgrade layout', '--write')
  cpSync(join(chain.cwd, 'facets'), chain.cwd, { recursive: true })
  for (const name of ['upgrade layout', 'upgrade plan', 'upgrade rehearse']) await run(name)
  await run('upgrade apply', '--yes')
  await Promise.all([run('upgrade verify'), run('upgrade history')])
  await run('upgrade rollback', '--yes')

  const timelock = await deployTimelock(chain, { safe })
  await run('owner transfer', `${ann} --yes`)
  await run('owner show')
  await run('owner cancel', '--yes')
  await run('owner transfer', `${timelock} --yes`)
  await run('owner accept', `--safe ${safe} --out accept.json`)
  await executeProposal(chain, 'accept.json')
  await run('proposal cancel', `accept.json --safe ${safe} --out cancel.json`)
}

/**
 * Plays the scenario, and adds each command's JSON fields to `fields`.
 * `onLaunched(chain)` is called at the moment that a release saves.
 */
export async function playScenario(fields, onLaunched = () => {}) {
  const chain = await startChain()
  cpSync(join(packageRoot, 'examples/seasons'), chain.cwd, { recursive: true })
  cpSync(join(packageRoot, 'examples/facets'), join(chain.cwd, 'facets'), { recursive: true })
  await writeLayers(chain.cwd)

  async function run(command, rest = '', key = 0) {
    const json = await stoaJson(`${command} ${rest}`.trim().split(' '), chain.as(key))
    noteFields(fields, command, json)
    return json
  }

  const safe = await deploySafe(chain)
  await launch(chain, run, safe)
  await onLaunched(chain)
  await operate(run, safe)
  await govern(chain, run, safe)
  await run('art generate', 'layers --out set --seed 1')
  await run('ipfs pack', 'set --out set.car')
  await run('demo')
}
