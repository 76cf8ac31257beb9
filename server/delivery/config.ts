import { Webhook } from 'standardwebhooks'
import { type LocalAccount, parseUnits } from 'viem'
import { loadAccount, toAccount } from '../../ops/chain/key.js'
import { hideSecret, hideUrlSecrets } from '../../ops/cli/secrets.js'
import { StoaError } from '../../sdk/errors.js'
import { formatNumber, quote } from '../../sdk/format.js'
import { isWebUrl } from '../../sdk/url.js'
import type { Context } from '../context.js'
import type { ServeOptions } from '../settings.js'

type Env = Readonly<Record<string, string | undefined>>

/** The flags of `stoa serve` that delivery reads. */
export type DeliveryOptions = Pick<
  ServeOptions,
  'keystore' | 'passwordFile' | 'signerKeystore' | 'signerPasswordFile' | 'appUrl' | 'env'
>

/** Delivery's settings, checked. docs/delivery.md says what each does. */
export interface Config {
  apiKeys: string[]
  secret: string | undefined
  signer: LocalAccount
  payer: LocalAccount
  appUrl: string
  webhook: { url: string; signer: Webhook } | undefined
  confirmations: number
  batchSize: number
  batchWaitMs: number
  repriceMs: number
  maxFeePerGas: bigint
  dailyBudget: bigint
  /** How often the sender looks at its queue, and at the chain while it has work. */
  pollMs: number
}

/** A node that is no archive forgets the state of blocks that are not much older. */
const MAX_CONFIRMATIONS = 64
const MIN_SECRET_LENGTH = 32

function readCount(env: Env, name: string, [min, max]: [number, number], usual: number): number {
  const text = env[name]?.trim()
  if (!text) return usual
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text)
  throw new StoaError(`${name} must be a whole number from ${min} to ${formatNumber(max)}, not ${quote(text)}.`)
}

function readAmount(env: Env, name: string, unit: 'ether' | 'gwei', usual: string): bigint {
  const text = env[name]?.trim() || usual
  const wei = /^\d*\.?\d+$/.test(text) ? parseUnits(text, unit === 'ether' ? 18 : 9) : 0n
  if (wei > 0n) return wei
  throw new StoaError(`${name} must be an amount of ${unit} above zero, such as ${usual}, not ${quote(text)}.`)
}

function readSecret(env: Env, name: string, local: boolean): string | undefined {
  const secret = env[name]?.trim() || undefined
  hideSecret(secret)
  if (secret === undefined || local || secret.length >= MIN_SECRET_LENGTH) return secret
  throw new StoaError(`${name} needs at least ${MIN_SECRET_LENGTH} characters, or it could be guessed.`, {
    hint: 'Make one with: openssl rand -hex 32',
  })
}

function readWebhook(env: Env): Config['webhook'] {
  const [url, secret = ''] = [env.STOA_WEBHOOK_URL?.trim(), env.STOA_WEBHOOK_SECRET?.trim()]
  if (!url) return undefined
  hideUrlSecrets(url)
  hideSecret(secret)
  if (!isWebUrl(url) || new URL(url).username || new URL(url).password) {
    throw new StoaError('STOA_WEBHOOK_URL must be an http:// or https:// URL, with no user name or password.')
  }
  const key = secret.replace(/^whsec_/, '')
  if (key.length < 32 || Buffer.from(key, 'base64').toString('base64') !== key) {
    throw new StoaError('STOA_WEBHOOK_URL needs STOA_WEBHOOK_SECRET: "whsec_" and at least 24 bytes in base64.', {
      hint: 'Make one with: echo "whsec_$(openssl rand -base64 32)"',
    })
  }
  return { url, signer: new Webhook(key) }
}

function readKey(env: Env, name: string, keystore?: string, passwordFile?: string): Promise<LocalAccount> {
  if (keystore !== undefined) return loadAccount({ keystore, passwordFile })
  return Promise.resolve(toAccount(env[name]?.trim() ?? '', name))
}

/** Nothing if delivery is off. */
export async function readConfig({ chain, log, url }: Context, options: DeliveryOptions): Promise<Config | undefined> {
  const { env = process.env, keystore, signerKeystore, appUrl = url } = options
  const keystores: Env = { STOA_SIGNER_KEY: signerKeystore, STOA_PRIVATE_KEY: keystore }
  const isSet = (name: string): boolean => Boolean(keystores[name] ?? env[name]?.trim())
  const missing = ['STOA_API_KEY', 'STOA_SIGNER_KEY', 'STOA_PRIVATE_KEY'].filter((name) => !isSet(name))
  if (missing.length > 0) {
    if (isSet('STOA_API_KEY') || isSet('STOA_SIGNER_KEY'))
      log.warn(`Delivery is off: it needs ${missing.join(' and ')}.`)
    return undefined
  }
  if (options.appUrl === undefined)
    log.warn('This server has no claim page, so claim links lead nowhere. Give --app-url.')
  if (!isWebUrl(appUrl)) throw new StoaError(`--app-url must be an http:// or https:// URL, not ${quote(appUrl)}.`)

  const { local } = chain
  const apiKeys = ['STOA_API_KEY', 'STOA_OLD_API_KEY'].flatMap((name) => readSecret(env, name, local) ?? [])
  if (apiKeys.some((key) => /[^ -~]/.test(key))) {
    throw new StoaError('An API key travels in a header, so it must be printable ASCII.')
  }
  return {
    apiKeys,
    secret: readSecret(env, 'STOA_SECRET', local),
    appUrl,
    webhook: readWebhook(env),
    confirmations: readCount(env, 'STOA_CONFIRMATIONS', [1, MAX_CONFIRMATIONS], local ? 1 : 5),
    batchSize: readCount(env, 'STOA_BATCH_SIZE', [1, 1000], 500),
    batchWaitMs: readCount(env, 'STOA_BATCH_WAIT', [0, 3600], 1) * 1000,
    repriceMs: readCount(env, 'STOA_REPRICE_AFTER', [1, 300], local ? 3 : 30) * 1000,
    maxFeePerGas: readAmount(env, 'STOA_MAX_FEE', 'gwei', local ? '1000' : '20'),
    dailyBudget: readAmount(env, 'STOA_DAILY_BUDGET', 'ether', local ? '1000' : '0.1'),
    pollMs: local ? 100 : 1000,
    signer: await readKey(env, 'STOA_SIGNER_KEY', signerKeystore, options.signerPasswordFile),
    payer: await readKey(env, 'STOA_PRIVATE_KEY', keystore, options.passwordFile),
  }
}
