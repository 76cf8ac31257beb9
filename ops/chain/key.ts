import { existsSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import type { Keystore } from 'ox/Keystore'
import type { LocalAccount } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { StoaError } from '../../sdk/errors.js'
import type { KeyOptions } from '../cli/chain-options.js'
import { ask, canAsk } from '../cli/prompt.js'
import { hideSecret } from '../cli/secrets.js'
import { readFault } from '../input/text.js'

const KEY = /^(?:0x)?([0-9a-f]{64})$/i

/** The account of a key, which is never printed from now on. `source` says where it came from. */
export function toAccount(key: string, source: string): LocalAccount {
  hideSecret(key)
  const digits = KEY.exec(key)?.[1]
  hideSecret(digits)
  hideSecret(digits?.toLowerCase())
  try {
    return privateKeyToAccount(`0x${digits}`)
  } catch {
    // The cause is left out, since it may quote the key.
    throw new StoaError(`${source} does not hold a private key, which is 64 hex digits.`)
  }
}

function readText(path: string, what: string): string {
  try {
    return readFileSync(path, 'utf8').replace(/^\ufeff/, '')
  } catch (error) {
    throw new StoaError(`${what} ${readFault(error)}`)
  }
}

function readKeystore(name: string): Keystore {
  const path = [name, join(homedir(), '.foundry/keystores', name)].find((place) => existsSync(place))
  if (path === undefined && KEY.test(name)) {
    throw new StoaError('--keystore takes a file or a name, never a key.', { hint: 'Put a key in STOA_PRIVATE_KEY.' })
  }
  if (path === undefined) {
    throw new StoaError(`There is no keystore ${name}, neither as a file nor in ~/.foundry/keystores.`, {
      hint: 'Make one with `stoa key create NAME`.',
    })
  }
  const text = readText(path, `The keystore ${name}`)
  try {
    const keystore = JSON.parse(text) as Keystore
    if (keystore.crypto.ciphertext && keystore.crypto.kdfparams) return keystore
  } catch {
    // A parser's message would quote the file, which may be a bare key.
  }
  throw new StoaError(`${name} is not a keystore in the format that Foundry writes.`)
}

/** A keystore's password: from a file, from `STOA_KEYSTORE_PASSWORD`, or else from the person. */
export async function readPassword(name: string, file: string | undefined): Promise<string> {
  if (file !== undefined) return readText(file, 'The password file').replace(/[\r\n]+$/, '')
  if (process.env.STOA_KEYSTORE_PASSWORD !== undefined) return process.env.STOA_KEYSTORE_PASSWORD
  if (canAsk()) return ask(`Password for ${name}: `, { hidden: true })
  throw new StoaError(`The keystore ${name} needs a password, and there is no terminal to ask on.`, {
    hint: 'Give --password-file, or set STOA_KEYSTORE_PASSWORD.',
  })
}

async function unlock(name: string, passwordFile: string | undefined): Promise<string> {
  const keystore = readKeystore(name)
  const password = await readPassword(name, passwordFile)
  const { decrypt, toKeyAsync } = await import('ox/Keystore')
  try {
    return decrypt(keystore, await toKeyAsync(keystore, { password }))
  } catch {
    throw new StoaError(`The password does not open the keystore ${name}.`)
  }
}

/** The account that signs: from `--keystore`, or else from `STOA_PRIVATE_KEY`. */
export async function loadAccount({ account, keystore, passwordFile }: KeyOptions): Promise<LocalAccount> {
  if (account) return account
  if (keystore !== undefined) return toAccount(await unlock(keystore, passwordFile), `The keystore ${keystore}`)
  const key = process.env.STOA_PRIVATE_KEY?.trim()
  if (key) return toAccount(key, 'STOA_PRIVATE_KEY')
  throw new StoaError('There is no key to sign with.', {
    hint: 'Set STOA_PRIVATE_KEY, or name a Foundry keystore with --keystore.',
  })
}
