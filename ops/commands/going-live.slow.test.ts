// Types the commands of docs/going-live.md as they stand there: the rehearsal, then the same in the same folder and
// shell on a chain that is not local, behind a hosted node, with stand-ins for Pinata and Sourcify.
import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { promisify } from 'node:util'
import { parseEther } from 'viem'
import { parseAppConfig } from '../../sdk/app-config.js'
import { readDiamond, readSeason } from '../../sdk/chain/read.js'
import { getCurrentSeason, getRoleHolders, getStatus } from '../../sdk/index.js'
import { startGateway } from '../local/gateway.js'
import { startLocalStack } from '../local/stack.js'
import { packageRoot } from '../package-root.js'
import { startChain, testClient } from '../testing/chain.js'
import { startSourcify } from '../testing/explorers.js'
import { deploySafe, deployTimelock, executeProposal, passTime } from '../testing/governance.js'
import { commandsIn, openShell } from '../testing/guide.js'
import { serve, startPinata, TOKEN } from '../testing/ipfs-services.js'
import { HOSTED, startHostedNode, until } from '../testing/rpc-proxy.js'
import { tempFolder } from '../testing/stoa.js'

const DELAY = 2 * 86_400
const PASSWORD = 'open sesame'
const guide = commandsIn('docs/going-live.md')
const under = (pattern) => guide.filter(({ heading }) => pattern.test(heading)).map(({ command }) => command)

await promisify(execFile)('npm', ['run', '-s', 'build', '--', 'app'], { cwd: packageRoot })
const [cwd, clone] = [tempFolder(), tempFolder()]
mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true })
symlinkSync(packageRoot, join(cwd, 'node_modules/stoa-seasons'))
symlinkSync(join(packageRoot, 'dist/ops/main.js'), join(cwd, 'node_modules/.bin/stoa'))
for (const part of ['package.json', 'tools', 'node_modules']) symlinkSync(join(packageRoot, part), join(clone, part))

const local = await startLocalStack({ folder: clone })
test.after(local.stop)
const shell = openShell(
  cwd,
  {
    PATH: process.env.PATH,
    HOME: tempFolder(),
    CLONE: clone,
    STOA_RPC_URL: local.rpcUrl,
    npm_config_update_notifier: 'false',
  },
  [
    [/password.*: $/i, PASSWORD],
    [/Go ahead\?/, 'y'],
  ],
)

/** Runs the commands, has `execute` stand in for the Safe's signers, and gives all that was printed. */
async function follow(commands, execute) {
  let shown = ''
  for (const command of commands) {
    const [, waits, file] = /^# (After the delay, )?sign and execute (\S+)\.$/i.exec(command) ?? []
    if (file) await execute(file, waits, shown)
    else shown += await shell.run(command)
  }
  assert.ok(!shown.includes(PASSWORD) && !shown.includes(TOKEN))
  return shown
}

/** Checks the chain through what the hosted app is told of it. */
async function assertLive(client) {
  const { CHAIN_ID, DEPLOYER, OPERATOR, GUARDIAN, SIGNER, SAFE, TIMELOCK } = shell.env
  assert.ok(existsSync(join(cwd, 'site/index.html')) && !existsSync(join(cwd, 'site/app')))
  const config = parseAppConfig(JSON.parse(readFileSync(join(cwd, 'site/config.json'), 'utf8')))
  assert.deepEqual([config.chain.id, config.safe], [Number(CHAIN_ID), SAFE])
  const place = { diamond: config.diamond, fromBlock: BigInt(config.fromBlock) }

  const { owner, paused } = await getStatus(client, place)
  const roles = (await getRoleHolders(client, place)).map(({ role, account }) => `${role} ${account}`)
  assert.deepEqual([owner, paused, roles], [TIMELOCK, false, [`operator ${OPERATOR}`, `guardian ${GUARDIAN}`]])
  assert.equal(new Set([DEPLOYER, OPERATOR, GUARDIAN, SIGNER]).size, 4)
  const season = await getCurrentSeason(client, place)
  assert.deepEqual([season.rule, season.signer], ['voucher', SIGNER])
  const uri = await readSeason(client, { season: season.address }, 'uri', [1n])
  const token = await fetch(uri.replace('ipfs://', `${config.gateway}/ipfs/`).replace('{id}', '1'.padStart(64, '0')))
  assert.ok((await token.json()).image.startsWith('ipfs://'))
  return place
}

test('every command of the guide is in a step that is followed here', () => {
  assert.equal(under(/^(\d\.|The rehearsal|The real chain)/).length, guide.length)
})

test('the rehearsal', async () => {
  await follow(under(/^1\./))
  const ours = { 'http://127.0.0.1:8545': local.rpcUrl, 'http://127.0.0.1:8080': local.gatewayUrl }
  await follow(
    under(/^The rehearsal/).map((line) => line.replace(/https?:\S+/g, (url) => ours[url] ?? assert.fail(url))),
  )
  await follow(under(/^[3-7]\./), (file) => shell.run(`npm --prefix "$CLONE" run -s practise -- execute ${file}`))
  await assertLive(testClient(local.rpcUrl, 31337, 0))
})

test('the real chain', async (t) => {
  const chain = { ...(await startChain({ chainId: 11_155_111 })), cwd }
  const { client } = chain
  const SAFE = await deploySafe(chain, { version: '1.3.0' })
  const TIMELOCK = await deployTimelock(chain, { safe: SAFE, delay: DELAY })
  for (const name of ['DEPLOYER', 'OPERATOR', 'GUARDIAN']) {
    await client.setBalance({ address: shell.env[name], value: parseEther('1') })
  }
  await client.mine({ blocks: 200 })
  const node = await startHostedNode(chain.url, { ...HOSTED, l1FeePerByte: 10n ** 9n })
  const [pinata, sourcify] = [await startPinata(t), await startSourcify(t, chain)]
  const gateway = await startGateway(pinata.store)
  t.after(() => gateway.close())
  // Without the header by which the command knows, and refuses, a local gateway.
  const pinatasGateway = await serve(t, async ({ url }, response) => {
    const reply = await fetch(gateway.url + url)
    response.writeHead(reply.status).end(Buffer.from(await reply.arrayBuffer()))
  })
  Object.assign(shell.env, { STOA_PINATA_URL: pinata.url, STOA_EXPLORER_URL: sourcify.url })

  const blanks = {
    STOA_RPC_URL: node.url,
    STOA_IPFS_TOKEN: TOKEN,
    STOA_GATEWAY: pinatasGateway,
    CHAIN_ID: chain.chainId,
    CHAIN_NAME: 'Sepolia',
    PUBLIC_RPC_URL: node.url,
    SAFE,
    TIMELOCK,
  }
  await follow(under(/^The real chain/).map((line) => line.replace(/(\w+)=…/g, (_, name) => `${name}=${blanks[name]}`)))
  await follow(under(/^[3-8]\./), async (file, waits, shown) => {
    if (waits) await passTime(chain, DELAY)
    const { safeTxHash, blockNumber } = await executeProposal(chain, file)
    assert.ok(shown.includes(safeTxHash), 'The Safe executed what the command printed.')
    // Signers take longer than a node lags.
    const hosted = testClient(node.url, chain.chainId, 0)
    await until(async () => (await hosted.getBlockNumber().catch(() => 0n)) >= blockNumber)
  })

  const place = await assertLive(client)
  const facets = await readDiamond(client, place, 'facetAddresses', [])
  const implementation = await readDiamond(client, place, 'seasonImplementation', [0])
  for (const address of [place.diamond, implementation, ...facets]) {
    assert.ok(sourcify.verified.has(address.toLowerCase()), address)
  }
  assert.ok(node.requests.some(({ refused }) => refused))
})
