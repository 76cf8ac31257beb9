import { resolve } from 'node:path'
import type { ChainOptions, KeyOptions } from '../ops/cli/chain-options.js'
import { hideSecret } from '../ops/cli/secrets.js'
import { parseCount } from '../ops/input/flag-values.js'
import { StoaError } from '../sdk/errors.js'
import { quote } from '../sdk/format.js'
import { isWebUrl } from '../sdk/url.js'

/** The flags of `stoa serve`. */
export interface ServeOptions extends ChainOptions, KeyOptions {
  port?: string | undefined
  host?: string | undefined
  data?: string | undefined
  gateway?: string | undefined
  store?: string | undefined
  ensRpcUrl?: string | undefined
  publicRpcUrl?: string | undefined
  walletconnectId?: string | undefined
  fromBlock?: string | undefined
  origins?: string | undefined
  trustProxy?: string | undefined
  rateLimit?: string | undefined
  imageCache?: string | undefined
  logLevel?: string | undefined
  /** False with `--no-index`. */
  index?: boolean | undefined
  appUrl?: string | undefined
  signerKeystore?: string | undefined
  signerPasswordFile?: string | undefined
  /** Not a flag: where the variables that have no flag are read. Default: the environment. */
  env?: Record<string, string | undefined> | undefined
}

/** The flags, checked and with their defaults. */
export interface Settings {
  host: string
  port: number
  /** The data folder's whole path. */
  data: string
  /** Postgres. It holds a secret. */
  databaseUrl: string | undefined
  /** The pages that may call the server, or undefined for any. */
  origins: string[] | undefined
  /** How many proxies in front add to `X-Forwarded-For`. */
  trustedProxies: number
  /** Requests a minute from one client, or 0 for no limit. */
  rateLimit: number
  imageCacheBytes: number
  logLevel: string
}

const LAST_PORT = 65_535
const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent']

function readDatabaseUrl(text: string | undefined): string | undefined {
  const url = text?.trim()
  if (!url) return undefined
  hideSecret(url)
  if (!/^postgres(ql)?:\/\//.test(url) || !URL.canParse(url)) {
    throw new StoaError('STOA_DATABASE_URL is not a postgres:// URL.', {
      hint: 'Write it as postgres://user:password@host:5432/database, with the password percent-encoded.',
    })
  }
  const { password, searchParams } = new URL(url)
  for (const secret of [password, searchParams.get('password') ?? '']) hideSecret(secret)
  return url
}

function readOrigins(text: string): string[] | undefined {
  if (text.trim() === '*') return undefined
  return text.split(',').map((part) => {
    const origin = part.trim()
    if (isWebUrl(origin) && new URL(origin).pathname === '/') return new URL(origin).origin
    throw new StoaError(`--origins has ${quote(origin)}, which is not an origin such as https://app.example.org.`)
  })
}

/** Checks the flags, before anything is started. */
export function readSettings(options: ServeOptions): Settings {
  const port = parseCount(options.port || '4000', '--port')
  if (port > LAST_PORT) throw new StoaError(`--port must be at most ${LAST_PORT}.`)
  const logLevel = options.logLevel || 'info'
  if (!LOG_LEVELS.includes(logLevel)) throw new StoaError(`--log-level must be one of ${LOG_LEVELS.join(', ')}.`)
  return {
    host: options.host || '127.0.0.1',
    port,
    data: resolve(options.cwd ?? '.', options.data || '.stoa/server'),
    databaseUrl: readDatabaseUrl((options.env ?? process.env).STOA_DATABASE_URL),
    origins: readOrigins(options.origins || '*'),
    trustedProxies: parseCount(options.trustProxy || '0', '--trust-proxy'),
    rateLimit: parseCount(options.rateLimit || '6000', '--rate-limit'),
    imageCacheBytes: parseCount(options.imageCache || '512', '--image-cache') * 1_000_000,
    logLevel,
  }
}
