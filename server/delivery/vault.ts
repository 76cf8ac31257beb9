import {
  createCipheriv,
  createDecipheriv,
  createHmac,
  createSecretKey,
  hkdfSync,
  type KeyObject,
  randomBytes,
} from 'node:crypto'

type Purpose = 'check' | 'person' | 'key' | 'request' | 'code' | 'code-hash' | 'draw'

/** All that is derived from `STOA_SECRET`. What it gives is stored, so none of it may ever change. */
export interface Vault {
  /** The same value always gives the same 192 bits, as base64url. */
  hash(purpose: Purpose, value: unknown): string
  /** Encrypts text. */
  seal(text: string): string
  open(box: string): string
}

const IV_BYTES = 12
const TAG_BYTES = 16

/** Text goes through JSON, since UTF-8 alone would turn all lone surrogates into one character. */
export function createVault(secret: string): Vault {
  const keyFor = (use: string): KeyObject =>
    createSecretKey(Buffer.from(hkdfSync('sha256', secret, 'stoa-delivery', use, 32)))
  const [hashKey, boxKey] = [keyFor('hash'), keyFor('box')]
  return {
    hash: (purpose, value) =>
      createHmac('sha256', hashKey)
        .update(JSON.stringify([purpose, value]))
        .digest()
        .toString('base64url', 0, 24),
    seal(text) {
      const iv = randomBytes(IV_BYTES)
      const cipher = createCipheriv('aes-256-gcm', boxKey, iv)
      return Buffer.concat([iv, cipher.update(JSON.stringify(text)), cipher.final(), cipher.getAuthTag()]).toString(
        'base64url',
      )
    },
    open(box) {
      const bytes = Buffer.from(box, 'base64url')
      const decipher = createDecipheriv('aes-256-gcm', boxKey, bytes.subarray(0, IV_BYTES))
      decipher.setAuthTag(bytes.subarray(-TAG_BYTES))
      const plain = Buffer.concat([decipher.update(bytes.subarray(IV_BYTES, -TAG_BYTES)), decipher.final()])
      return JSON.parse(plain.toString()) as string
    },
  }
}

/** A new claim code, as it is stored: random bits that only the secret turns into the code, and the code's hash. */
export function newCode(vault: Vault): { code_seed: string; code_hash: string } {
  const seed = randomBytes(24).toString('base64url')
  return { code_seed: seed, code_hash: vault.hash('code-hash', vault.hash('code', seed)) }
}
