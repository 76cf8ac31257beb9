import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { privateKeyToAccount } from 'viem/accounts'
import { foundry } from 'viem/chains'
import { StoaError } from '../../../sdk/errors.js'
import { installLine } from '../../../server/peers.js'
import { recordPath } from '../../chain/record.js'
import { note, type Result, table } from '../../cli/output.js'
import { parseCount } from '../../input/flag-values.js'
import { anvilKey } from '../../process/anvil.js'
import { portOrAny } from '../../process/serve.js'
import { atExit, runUntilSignal } from '../../process/signals.js'
import { startLocalStack } from '../stack.js'
import { type DevServer, levelExample, rewardExample, SIGNER, startDevServer } from './dev-server.js'
import { type Populated, populate } from './populate.js'
import { addShowcase } from './showcase.js'
import { startSite } from './site.js'

const USUAL_PORTS = { page: 5173, rpc: 8545, gateway: 8080, server: 4000 }
const LAST_PORT = 65_535

function removeAtExit(path: string): void {
  atExit(() => rmSync(path, { recursive: true, force: true }))
}

async function choosePort(given: string | undefined, flag: string, usual: number): Promise<number> {
  const port = given === undefined ? await portOrAny(usual) : parseCount(given, flag)
  if (port > LAST_PORT) throw new StoaError(`${flag} must be at most ${LAST_PORT}.`)
  return port
}

function describe(url: string, folder: string, { config, seasons, collectors }: Populated, server?: DevServer): Result {
  const { chain, diamond, gateway, testAccounts } = config
  const rows = [
    ['Admin panel', `${url}/#/admin`],
    ['A collection', `${url}/#/collection/${collectors[0]}`],
    ['Two compared', `${url}/#/compare/${collectors.join('/')}`],
    ...(server ? [['The API', `${server.url}/docs`]] : []),
    ['Chain', `${chain.rpcUrl} (id ${chain.id})`],
    ['Diamond', diamond],
    ['IPFS gateway', gateway],
    ...seasons.map(({ name, baseUri }) => [name, baseUri]),
  ]
  const flag = chain.rpcUrl.endsWith(`:${USUAL_PORTS.rpc}`) ? '' : ` with --rpc-url ${chain.rpcUrl}`
  const commands =
    folder === process.cwd()
      ? `Other stoa commands in this folder use this chain${flag}.`
      : `Port ${USUAL_PORTS.rpc} is taken. For other stoa commands, go to ${folder} and add --rpc-url ${chain.rpcUrl}.`
  return {
    json: {
      url,
      rpcUrl: chain.rpcUrl,
      gateway,
      diamond,
      folder,
      testAccounts,
      serverUrl: server?.url,
      apiKey: server?.apiKey,
      seasons: seasons.map(({ id, address, baseUri }) => ({ id, address, baseUri })),
    },
    text: [
      `Open ${url} and choose Connect for a test account. You need no wallet.`,
      table(rows, '  '),
      ...(server ? [`Reward a person, and open the claimUrl that comes back:\n  ${rewardExample(server)}`] : []),
      ...(server ? [`Raise a level, and watch the lotus open in the collection:\n  ${levelExample(server)}`] : []),
      `${commands}\nCtrl-C stops everything, and the chain is forgotten.`,
    ].join('\n\n'),
  }
}

interface DevOptions {
  port?: string
  chainPort?: string
  gatewayPort?: string
  serverPort?: string
  server?: boolean
}

function canServe(): boolean {
  const line = installLine()
  if (line) note(`Running without the server, so with no history, thumbnails or delivery. This adds it:\n${line}`)
  return !line
}

/** `stoa dev`. It answers once all is ready, and its servers then keep the process alive. */
export async function runDev(options: DevOptions): Promise<Result> {
  let server: DevServer | undefined
  // Anvil and the scratch files go with the process.
  runUntilSignal(() => server?.stop())
  const site = await startSite(await choosePort(options.port, '--port', USUAL_PORTS.page))
  const stops = [site.close]
  try {
    note('Starting a local chain with the example seasons…')
    const rpcPort = await choosePort(options.chainPort, '--chain-port', USUAL_PORTS.rpc)
    const gatewayPort = await choosePort(options.gatewayPort, '--gateway-port', USUAL_PORTS.gateway)
    // If another chain has the usual port, the working folder's record may be that chain's.
    const isAsked = options.chainPort !== undefined || rpcPort === USUAL_PORTS.rpc
    const folder = isAsked ? process.cwd() : mkdtempSync(join(tmpdir(), 'stoa-dev-'))
    if (folder !== process.cwd()) removeAtExit(folder)
    const stack = await startLocalStack({ folder, rpcPort, gatewayPort, allModules: true })
    stops.push(stack.stop)
    removeAtExit(recordPath({ cwd: folder, chainId: foundry.id }))
    if (options.server !== false && canServe()) {
      const serverPort = await choosePort(options.serverPort, '--server-port', USUAL_PORTS.server)
      server = await startDevServer(stack, folder, serverPort, site.url)
    }
    const signer = privateKeyToAccount(anvilKey(SIGNER))
    const populated = await populate(stack, server && signer)
    populated.seasons.push(await addShowcase(stack, signer))
    site.publish('config.json', { ...populated.config, server: server?.url })
    return describe(site.url, folder, populated, server)
  } catch (error) {
    await server?.stop()
    await Promise.all(stops.map((stop) => stop()))
    throw error
  }
}
