import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import { encrypt, scryptAsync } from 'ox/Keystore'
import type { Hex } from 'viem'
import { generatePrivateKey } from 'viem/accounts'
import { StoaError } from '../../../sdk/errors.js'
import { loadAccount, readPassword, toAccount } from '../../chain/key.js'
import type { KeyOptions } from '../../cli/chain-options.js'
import { note, type Result } from '../../cli/output.js'
import { ask, canAsk } from '../../cli/prompt.js'

type PasswordOptions = Pick<KeyOptions, 'passwordFile'>

/** 128 MB for each guess. The library's default has `r: 1`, which breaks scrypt's rule that n < 2^(16 r). */
const SCRYPT = { n: 2 ** 17, r: 8, p: 1 }

function freePlace(keystore: string): string {
  if (/[0-9a-f]{60}/i.test(keystore)) {
    throw new StoaError('A keystore is given a name or a path, never a key.', { hint: 'To keep a key, use --import.' })
  }
  if (keystore.trim() === '') throw new StoaError('The keystore needs a name.')
  const path = basename(keystore) === keystore ? join(homedir(), '.foundry/keystores', keystore) : resolve(keystore)
  // `--keystore NAME` looks in the working folder first, so a file there would hide the new keystore.
  const taken = [path, resolve(keystore)].find((place) => existsSync(place))
  if (taken === undefined) return path
  throw new StoaError(`${taken} exists, and is never replaced.`, {
    hint: `Choose another name. If it is your keystore, \`stoa key address ${keystore}\` prints its address.`,
  })
}

async function keyToImport(): Promise<string> {
  const key = process.env.STOA_PRIVATE_KEY?.trim()
  if (key) note('Importing the key in STOA_PRIVATE_KEY.')
  if (key || canAsk()) return key || (await ask('Private key: ', { hidden: true })).trim()
  throw new StoaError('There is no key to import, and no terminal to ask on.', { hint: 'Set STOA_PRIVATE_KEY.' })
}

async function newPassword(keystore: string, file: string | undefined): Promise<string> {
  const password = await readPassword(keystore, file)
  if (password === '') throw new StoaError('The password is empty, so it would protect nothing.')
  const wasTyped = file === undefined && process.env.STOA_KEYSTORE_PASSWORD === undefined
  if (!wasTyped || (await ask('The same password again: ', { hidden: true })) === password) return password
  throw new StoaError('The two passwords differ. Nothing was written.')
}

/** `stoa key create`. Only the address goes to standard output, so that a shell variable can take it. */
export async function createKeystore(
  keystore: string,
  options: PasswordOptions & { import?: boolean },
): Promise<Result> {
  const path = freePlace(keystore)
  const key = options.import ? await keyToImport() : generatePrivateKey()
  const { address } = toAccount(key, 'What was given to import')
  const password = await newPassword(keystore, options.passwordFile)
  const bytes: Hex = `0x${key.slice(-64)}`
  const content = JSON.stringify(encrypt(bytes, ...(await scryptAsync({ password, ...SCRYPT }))))
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 })
    writeFileSync(path, `${content}\n`, { flag: 'wx', mode: 0o600, flush: true })
  } catch (cause) {
    throw new StoaError(`${path} cannot be written (${(cause as NodeJS.ErrnoException).code}).`, { cause })
  }
  note(`The key of ${address} is in ${path}. Back up that file and its password.`)
  return { json: { address, path }, text: address }
}

/** `stoa key address` */
export async function showAddress(keystore: string, { passwordFile }: PasswordOptions): Promise<Result> {
  const { address } = await loadAccount({ keystore, passwordFile })
  return { json: { address }, text: address }
}
