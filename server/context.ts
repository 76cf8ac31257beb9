import { resolve } from 'node:path'
import type { Logger } from 'pino'
import { Registry } from 'prom-client'
import { type DiamondConnection, openDiamond } from '../ops/chain/diamond.js'
import { hideUrlSecrets } from '../ops/cli/secrets.js'
import { parseCount } from '../ops/input/flag-values.js'
import { DEFAULT_STORE, LocalStore } from '../ops/ipfs/store.js'
import { createEns, type Ens } from '../sdk/ens/ens.js'
import type { IpfsReader } from '../sdk/metadata/reader.js'
import type { Api } from './http/api.js'
import { createLog } from './log.js'
import { openGateway } from './media/gateway.js'
import { createQueue } from './queue.js'
import type { ServeOptions, Settings } from './settings.js'

/** What every part of the server works with. */
export interface Context {
  settings: Settings
  /** Where this server listens: `http://127.0.0.1:4000`. */
  url: string
  chain: DiamondConnection
  log: Logger
  metrics: Registry
  ens: Ens
  /** Absent off a local chain, unless a gateway is named. */
  reader: IpfsReader | undefined
}

/** Something that has routes, and work of its own to stop. */
export interface Part {
  routes: Api
  stop(): Promise<void>
}

/** A page of accounts asks for all their names at once. */
function openEns(rpcUrl: string | undefined): Ens {
  if (rpcUrl) hideUrlSecrets(rpcUrl)
  const ens = createEns({ rpcUrl, hint: "The server's operator can set STOA_ENS_RPC_URL." })
  const queue = createQueue(16, 2500)
  return { ...ens, nameOf: (address) => queue(() => ens.nameOf(address)) }
}

function openReader({ gateway, store }: ServeOptions, { local, cwd }: DiamondConnection): IpfsReader | undefined {
  if (gateway) return openGateway(gateway)
  return local ? new LocalStore(resolve(cwd, store ?? DEFAULT_STORE)).reader : undefined
}

/** Reaches the chain, and finds the diamond. */
export async function openContext(options: ServeOptions, settings: Settings, url: string): Promise<Context> {
  const ens = openEns(options.ensRpcUrl)
  const fromBlock = options.fromBlock ? BigInt(parseCount(options.fromBlock, '--from-block')) : undefined
  const found = await openDiamond({ ...options, quiet: true })
  const chain = { ...found, fromBlock: fromBlock ?? found.fromBlock }
  const log = createLog(settings.logLevel)
  return { settings, url, chain, log, metrics: new Registry(), ens, reader: openReader(options, chain) }
}
