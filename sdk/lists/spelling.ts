// The ways in which other tools write an account.
import type { Address } from 'viem'
import { readAddress } from '../address.js'
import type { Keccak } from './keccak.js'

const DIGITS = '([0-9a-f]{40})'

/** Each catches the address's digits, and may call for a word of caution. */
const SPELLINGS: [RegExp, string?][] = [
  [new RegExp(`^(?:0x|\\\\{1,2}x)${DIGITS}$`, 'i')],
  [
    new RegExp(`^(?:(?:did:pkh:)?eip155:\\d+|[a-z][a-z0-9-]{0,30}):(?:0x)?${DIGITS}(?:@\\d+)?$`, 'i'),
    "the address names a chain. A contract wallet there may not exist on the season's chain.",
  ],
  [
    new RegExp(`^https?://[^/\\s]+/address/0x${DIGITS}/?$`, 'i'),
    "the address is taken from an explorer's link. A contract wallet there may not exist on the season's chain.",
  ],
  [
    new RegExp(`^0x0{24}(?!0{16})${DIGITS}$`, 'i'),
    'the address is padded to 32 bytes, as in a log. The padding is dropped.',
  ],
  [new RegExp(`^(?!\\d+$)${DIGITS}$`, 'i'), '40 hex digits with no 0x are read as an address.'],
]

/** Without the quotes of a script's array or a word processor. */
function unquoted(text: string): string {
  return text.replace(/^['`‘“]|['`’”]$/g, '')
}

/** Whether the text is an address in some spelling, though it may be a mistyped one. */
export function isSpeltAddress(text: string): boolean {
  return text.length >= 40 && SPELLINGS.some(([pattern]) => pattern.test(unquoted(text)))
}

/** Whether a word stands for an account, however badly: of this chain or another, a name, or a spreadsheet's wreck. */
export function isMeantAsAccount(word: string): boolean {
  if (/\.(csv|tsv|txt|xlsx?|json)$/i.test(word)) return false
  return /^\W?0x|[0oо][xх×][0-9a-f]{4}|(?=[a-z]{0,25}\d)[a-z\d]{26}|[a-f]{38}|^\d[\d.,]*e\+?\d+$|^\S+\.[a-z]{2,}$/i.test(
    word,
  )
}

/** EIP-55, with the caller's hash: viem's own takes most of the time of a long list. */
function checksummed(lower: string, keccak: Keccak): Address {
  const codes = new Uint8Array(40)
  for (let at = 0; at < 40; at++) codes[at] = lower.charCodeAt(at)
  const hash = keccak(codes)
  const letters = [48, 120]
  codes.forEach((code, at) => {
    letters.push(code > 96 && (hash[at >> 1] ?? 0) & (at % 2 ? 0x08 : 0x80) ? code - 32 : code)
  })
  return String.fromCharCode(...letters) as Address
}

/** The account that a list's cell stands for, or why it stands for none that can be trusted. */
export function readAccount(
  cell: string,
  keccak: Keccak,
): { address: Address; caution?: string | undefined } | { fault: string } {
  if (!cell) return { fault: 'has no address. Fill it in, or remove the row.' }
  const text = unquoted(cell)
  for (const [pattern, caution] of SPELLINGS) {
    const digits = pattern.exec(text)?.[1]
    if (!digits) continue
    const lower = digits.toLowerCase()
    const address = checksummed(lower, keccak)
    const isSound = digits === lower || address.endsWith(digits) || digits === digits.toUpperCase()
    if (!isSound || /^0+$/.test(digits)) return readAddress(`0x${digits}`)
    const isBurn = /^0{36}(dead|\d{4})$/.test(lower)
    return { address, caution: isBurn ? 'the address is one that nobody holds the key to.' : caution }
  }
  return readAddress(text)
}
