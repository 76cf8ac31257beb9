import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { StoaError } from '../../../sdk/errors.js'
import { recordPath } from '../../chain/record.js'
import { note, type Result, table } from '../../cli/output.js'
import { parseCount } from '../../input/flag-values.js'
import { portOrAny } from '../../process/serve.js'
import { atExit, runUntilSignal } from '../../process/signals.js'
import { startLocalStack } from '../stack.js'
import { type Populated, populate } from './populate.js'
import { startSite } from './site.js'

const USUAL_PORTS = { page: 5173, rpc: 8545, gateway: 8080 }
const LAST_PORT = 65_535

function removeAtExit(path: string): void {
  atExit(() => rmSync(path, { recursive: true, force: true }))
}

async function choosePort(given: string | undefined, flag: string, usual: number): Promise<number> {
  const port = given === undefined ? await portOrAny(usual) : parseCount(given, flag)
  if (port > LAST_PORT) throw new StoaError(`${flag} must be at most ${LAST_PORT}.`)
  return port
}

function describe(url: string, folder: string, { config, seasons, collectors }: Populated): Result {
  const { chain, diamond, gateway, testAccounts } = config
  const rows = [
    ['Admin panel', `${url}/#/admin`],
    ['A collection', `${url}/#/collection/${collectors[0]}`],
    ['Two compared', `${url}/#/compare/${collectors.join('/')}`],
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
      seasons: seasons.map(({ id, address, baseUri }) => ({ id, address, baseUri })),
    },
    text: [
      `Open ${url} and choose Connect for a test account. You need no wallet.`,
      table(rows, '  '),
      `${commands}\nCtrl-C stops everything, and the chain is forgotten.`,
    ].join('\n\n'),
  }
}

/** `stoa dev`. It answers once all is ready, and its servers then keep the process alive. */
export async function runDev(options: { port?: string; chainPort?: string; gatewayPort?: string }): Promise<Result> {
  // Anvil and the scratch files go with the process.
  runUntilSignal()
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
    const stack = await startLocalStack({ folder, rpcPort, gatewayPort })
    stops.push(stack.stop)
    const populated = await populate(stack)
    removeAtExit(recordPath({ cwd: folder, chainId: populated.config.chain.id }))
    site.publish('config.json', populated.config)
    return describe(site.url, folder, populated)
  } catch (error) {
    await Promise.all(stops.map((stop) => stop()))
    throw error
  }
}
