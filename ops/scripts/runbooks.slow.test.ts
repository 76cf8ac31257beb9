// The runbooks, run by the lines that docs/runbooks.md gives, in a folder whose name a shell would misread.
import assert from 'node:assert/strict'
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { $ } from 'zx'
import { getSeasons, grantRole, transferOwnership } from '../../sdk/index.js'
import { startGateway } from '../local/gateway.js'
import { exampleSeasons } from '../local/stack.js'
import { packageRoot } from '../package-root.js'
import { accounts, startDiamond } from '../testing/chain.js'
import { deploySafe, executeAll, executeProposal } from '../testing/governance.js'
import { startKubo, startPinata, TOKEN } from '../testing/ipfs-services.js'
import { stoaJson, tempFolder, userEnv } from '../testing/stoa.js'
import { useExample } from '../testing/upgrade.js'

const ODD = `it's "$HOME" \`id\` é`
const manual = readFileSync(join(packageRoot, 'docs/runbooks.md'), 'utf8').replaceAll('\\\n', '')

function typed(start) {
  const line = manual.split('\n').find((text) => text.startsWith(start))
  assert.ok(line, `The manual has no line that starts with ${start}`)
  return line
}

/** Runs a line in a folder, with `npm run` reaching this checkout. */
function run({ cwd, env }, line, variables = {}) {
  const script = line.replace('npm run', 'npm --prefix "$CLONE" run --silent')
  const all = { ...userEnv(), ...env, CLONE: packageRoot, ...variables }
  return $({ cwd, env: all, nothrow: true, quiet: true })`bash -c ${script}`
}

async function succeeds(running) {
  const { ok, stdout, stderr } = await running
  assert.ok(ok, stderr)
  return stdout
}

async function stops(running, pattern) {
  const { ok, stderr } = await running
  assert.equal(ok, false)
  assert.match(stderr, pattern)
  assert.doesNotMatch(stderr, /^\s+at .+:\d+/m)
}

async function inOddFolder() {
  const chain = await startDiamond()
  const cwd = join(tempFolder(), ODD)
  cpSync(chain.cwd, cwd, { recursive: true })
  return { ...chain, cwd }
}

test('new-season creates once, proposes to a Safe, and stops at the first failure', async () => {
  const chain = await inOddFolder()
  const { client, diamond, cwd } = chain
  const seasons = () => getSeasons(client, { diamond })
  cpSync(exampleSeasons.first, join(cwd, 'spring'), { recursive: true })
  cpSync(exampleSeasons.second, join(cwd, `-${ODD}`), { recursive: true })
  const variables = { SIGNER: accounts[4].address, SAFE: await deploySafe(chain), ART: `-${ODD}` }

  await stops(run(chain, 'npm run ops:new-season -- missing --yes'), /Stopped at step 1: Build/)
  await stops(run(chain, 'npm run ops:new-season -- spring --signr 1'), /unknown option '--signr'/)
  await stops(run(chain, 'npm run ops:new-season -- spring --private-key 0x12'), /never taken from a flag/)
  const create = `${typed('npm run ops:new-season -- spring --rule')} --yes`
  assert.match(await succeeds(run(chain, `${create} --dry-run`, variables)), /nothing was uploaded/)
  assert.equal(existsSync(join(cwd, '.stoa/ipfs')), false)
  assert.match(await succeeds(run(chain, create, variables)), /Season 1 is live/)
  assert.match(await succeeds(run(chain, create, variables)), /has this art already/)
  assert.deepEqual(
    (await seasons()).map(({ signer }) => signer),
    [variables.SIGNER],
  )

  const propose = 'npm run ops:new-season -- --safe "$SAFE" --store "$ART.store" --no-transferable --json -- "$ART"'
  await stops(run(chain, propose, variables), /Stopped at step 4: Rehearse/)
  assert.equal(existsSync(join(cwd, 'new-season.json')), false)
  await grantRole(client, { diamond, role: 'operator', account: variables.SAFE })
  await executeAll(chain, JSON.parse(await succeeds(run(chain, propose, variables))))
  const { name, transferable } = (await seasons())[1]
  assert.deepEqual([name, transferable, existsSync(join(cwd, `-${ODD}.store`))], ['Still Water', false, true])
})

test('upload pins to each target with its own token, and reads back from each', async (t) => {
  const place = { cwd: join(tempFolder(), ODD) }
  mkdirSync(place.cwd)
  const { baseUri } = await stoaJson(['season', 'build', exampleSeasons.first, '--out', 'build/spring'], place)
  const [kubo, pinata] = [await startKubo(t), await startPinata(t)]
  const [gateway, wrongGateway] = [await startGateway(pinata.store), await startGateway((await startPinata(t)).store)]
  t.after(() => Promise.all([gateway.close(), wrongGateway.close()]))
  const variables = { KUBO: kubo.url, KUBO_TOKEN: TOKEN, JWT: TOKEN, GATEWAY: gateway.url, STOA_PINATA_URL: pinata.url }
  const line = typed('STOA_IPFS_TOKEN_1=')

  await stops(run(place, line, { ...variables, STOA_IPFS_TOKEN: TOKEN }), /more than one target could be meant/)
  await stops(run(place, 'npm run ops:upload -- build/spring --ipfs pinata'), /without its gateway/)
  await stops(run(place, line, { ...variables, KUBO_TOKEN: 'wrong' }), /Stopped at step 1/)
  assert.deepEqual(pinata.uploads, [])
  await stops(run(place, line, { ...variables, GATEWAY: wrongGateway.url }), /Stopped at step 2/)

  const result = JSON.parse(await succeeds(run(place, `${line} --json`, variables)))
  assert.deepEqual([result.baseUri, ...result.targets.map(({ verified }) => verified)], [baseUri, true, true])
  assert.deepEqual([kubo.uploads.length, pinata.uploads.length], [2, 2])
})

test('cut refuses a dirty tree and failing tests, proposes with a report, and verifies once it is made', async () => {
  const chain = await inOddFolder()
  const { client, diamond, cwd } = chain
  const git = $({ cwd, quiet: true })
  const commit = async () => {
    await git`git add -A && git -c user.name=Test -c user.email=test@example.org commit -m Change`
    return (await git`git rev-parse HEAD`).valueOf()
  }
  const setTests = (script) =>
    writeFileSync(join(cwd, 'package.json'), JSON.stringify({ scripts: { 'test:contracts': script } }))
  const SAFE = await deploySafe(chain)
  const propose = `${typed('npm run ops:cut -- --safe')} --yes`

  await stops(run(chain, propose, { SAFE }), /in no git commit/)
  await git`git init`
  await stoaJson(['upgrade', 'layout', '--write'], chain)
  setTests('exit 3')
  await commit()
  useExample(chain)
  await stops(run(chain, propose, { SAFE }), /The tree has changes:[\s\S]*PacedMintFacet\.sol/)
  await commit()
  await stops(run(chain, propose, { SAFE }), /Stopped at step 2: Run the contract tests/)
  setTests('exit 0')
  const head = await commit()

  await transferOwnership(client, { diamond, newOwner: SAFE })
  await executeAll(
    chain,
    await stoaJson(['owner', 'accept', '--safe', SAFE, '--out', join(tempFolder(), 'a.json')], chain),
  )
  await succeeds(run(chain, propose, { SAFE }))
  const report = readFileSync(join(cwd, 'cut-report.md'), 'utf8')
  await succeeds(run(chain, propose, { SAFE }))
  const { safeTxHash } = await executeProposal(chain, 'cut.json')
  for (const fact of [head, diamond, safeTxHash, 'PacedMintFacet', 'test:contracts` passed'])
    assert.ok(report.includes(fact), fact)
  assert.match(await succeeds(run(chain, propose, { SAFE })), /runs commit \w+ already/)
})

test('cut applies and verifies where a key owns the diamond, and says that the folder has no tests', async () => {
  const chain = await inOddFolder()
  useExample(chain)
  rmSync(join(chain.cwd, 'deployments'), { recursive: true })
  await $({
    cwd: chain.cwd,
    quiet: true,
  })`git init && git add -A && git -c user.name=Test -c user.email=test@example.org commit -m Pace`
  const { stdout, stderr } = await run(chain, `npm run ops:cut -- --diamond ${chain.diamond} --yes --json`)
  assert.match(stderr, /7\. Verify/)
  const { status, transactions } = JSON.parse(stdout)
  assert.equal(status, 'sent')
  assert.match(
    readFileSync(join(chain.cwd, 'cut-report.md'), 'utf8'),
    new RegExp(`none were run[^]*${transactions[0].hash}`),
  )
})
