// The package as a team gets it: installed in an empty folder outside the checkout.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { $ } from 'zx'
import { packageRoot as root } from '../../dist/ops/package-root.js'
import { anvilKey } from '../../dist/ops/process/anvil.js'
import { accounts } from '../../dist/ops/testing/chain.js'
import { tempFolder, userEnv } from '../../dist/ops/testing/stoa.js'
import * as sdk from '../../dist/sdk/index.js'

const env = userEnv()

async function install(specifier) {
  const cwd = tempFolder()
  const shell = $({ cwd, env, quiet: true })
  writeFileSync(join(cwd, 'package.json'), '{ "private": true, "type": "module" }')
  await shell`npm install --no-audit --no-fund ${specifier}`
  return { cwd, shell, installed: join(cwd, 'node_modules/stoa-seasons'), bin: join(cwd, 'node_modules/.bin/stoa') }
}

async function startDev(t, { bin, cwd }) {
  const dev = spawn(bin, ['dev', '--port', '0', '--chain-port', '0', '--gateway-port', '0', '--json'], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const ended = once(dev, 'close')
  t.after(() => {
    dev.kill()
    return ended
  })
  let text = ''
  for await (const chunk of dev.stdout) {
    text += chunk
    if (text.endsWith('\n}\n')) break
  }
  return JSON.parse(text)
}

async function commandsWork(t, project) {
  const { bin, installed, shell } = project
  assert.equal(JSON.parse((await shell`${bin} demo --json`).stdout).season.id, 1)

  const { url, rpcUrl } = await startDev(t, project)
  assert.match(await (await fetch(url)).text(), /<script type="module"/)

  const cwd = join(project.cwd, 'team')
  cpSync(join(installed, 'examples/facets'), cwd, { recursive: true })
  const chain = { ...env, STOA_RPC_URL: rpcUrl, STOA_PRIVATE_KEY: anvilKey(0) }
  const stoa = async (folder, ...args) =>
    JSON.parse((await $({ cwd: folder, env: chain, quiet: true })`${bin} ${args} --json`).stdout)
  const plain = tempFolder()
  assert.deepEqual((await stoa(plain, 'module', 'add', 'bridge')).modules, ['erc721', 'bridge'])
  const { diamond } = await stoa(plain, 'deploy', '--yes')
  assert.deepEqual((await stoa(plain, 'status')).modules, ['bridge', 'erc721'])
  assert.equal((await stoa(plain, 'season', 'create', join(installed, 'examples/seasons/still-water'), '--yes')).id, 1)
  const { add, replace, remove } = await stoa(plain, 'upgrade', 'plan')
  assert.deepEqual([add, replace, remove], [[], [], []])

  const runbook = $({ cwd: plain, env: chain, quiet: true })
  const art = join(installed, 'examples/seasons/first-light')
  const launched = await runbook`node ${join(installed, 'dist/ops/scripts/new-season.js')} ${art} --yes --json`
  assert.equal(JSON.parse(launched.stdout).id, 2)

  // A team's own facet and module, written against the Solidity that the package ships.
  cpSync(join(installed, 'examples/modules'), join(cwd, 'modules'), { recursive: true })
  await stoa(cwd, 'module', 'add', 'bridge', './modules/notices')
  const { status, modules } = await stoa(cwd, 'upgrade', 'apply', '--diamond', diamond, '--yes')
  assert.deepEqual([status, modules], ['sent', { added: ['notices'], removed: [] }])
}

async function sdkWorks({ cwd, shell, installed }) {
  cpSync(join(installed, 'examples/backend/streak-voucher.ts'), join(cwd, 'backend.ts'))
  writeFileSync(
    join(cwd, 'wrong.ts'),
    "import { mint } from 'stoa-seasons'\n// @ts-expect-error\nmint.call({ season: 1, ids: [1] })\n",
  )
  cpSync(join(installed, 'ops/scripts/upload.ts'), join(cwd, 'upload.ts'))
  const tsc = join(root, 'node_modules/typescript/bin/tsc')
  await shell`node ${tsc} --noEmit --strict --skipLibCheck --target es2022 --module nodenext backend.ts wrong.ts`
  // A copy of a runbook.
  await shell`node ${tsc} --strict --skipLibCheck --target es2022 --module nodenext --typeRoots ${join(root, 'node_modules/@types')} --types node upload.ts`
  assert.match((await shell`node upload.js --help`).stdout, /--gateway/)

  writeFileSync(
    join(cwd, 'index.html'),
    '<script type="module">import * as sdk from "stoa-seasons"; window.sdk = sdk</script>',
  )
  const bundled = await shell`node ${join(root, 'node_modules/vite/bin/vite.js')} build`
  assert.doesNotMatch(bundled.stdall, /externalized/)
  const [script] = readdirSync(join(cwd, 'dist/assets')).filter((file) => /^index.*\.js$/.test(file))
  assert.match(readFileSync(join(cwd, 'dist/assets', script), 'utf8'), /mintWithVoucher/)
}

test('from a tarball', async (t) => {
  const folder = tempFolder()
  await $({ cwd: root, env, quiet: true })`npm pack --pack-destination ${folder}`
  const project = await install(join(folder, readdirSync(folder)[0]))

  const shipped = readdirSync(project.installed, { recursive: true }).filter((file) => !file.startsWith('node_modules'))
  assert.deepEqual(
    shipped.filter((file) => /\.test\.|\.map$|testing|fixtures|\.stamps/.test(file)),
    [],
  )
  for (const testOnly of ['@safe-global', 'solady', 'vite', 'rolldown', 'ponder', '@foundry-rs/forge']) {
    assert.equal(existsSync(join(project.cwd, 'node_modules', testOnly)), false, testOnly)
  }
  await commandsWork(t, project)
  await sdkWorks(project)
})

test('from a git URL, at the last commit', async (t) => {
  const project = await install(`git+file://${root}#${(await $({ cwd: root })`git rev-parse HEAD`).valueOf()}`)
  await commandsWork(t, project)
  await sdkWorks(project)
})

test('the SDK alone signs a voucher, has types, and brings none of the command with it', async () => {
  const folder = tempFolder()
  await $({ cwd: root, env, quiet: true })`npm run pack:sdk -- --pack-destination ${folder}`
  const { cwd, shell } = await install(join(folder, readdirSync(folder)[0]))
  for (const heavy of ['@foundry-rs', 'solc', 'sharp', 'commander', 'zx', 'stoa-seasons']) {
    assert.equal(existsSync(join(cwd, 'node_modules', heavy)), false, heavy)
  }

  const terms = {
    chainId: 8453,
    season: accounts[1].address,
    account: accounts[2].address,
    ids: [1],
    deadline: 2 ** 32,
  }
  const program = `import * as sdk from 'stoa-seasons-sdk'
import { privateKeyToAccount } from 'viem/accounts'
const { signature } = await sdk.signVoucher(privateKeyToAccount('${anvilKey(0)}'), ${JSON.stringify(terms)})
console.log(JSON.stringify({ signature, names: Object.keys(sdk) }))
// @ts-expect-error
export const wrong = () => sdk.mint.call({ season: 1, ids: [1] })
`
  writeFileSync(join(cwd, 'backend.ts'), program)
  await shell`node ${join(root, 'node_modules/typescript/bin/tsc')} --strict --skipLibCheck --target es2022 --module nodenext backend.ts`
  const { signature } = await sdk.signVoucher(accounts[0], terms)
  assert.deepEqual(JSON.parse((await shell`node backend.js`).stdout), { signature, names: Object.keys(sdk) })
})
