import type { Address } from 'viem'
import { getAddress } from 'viem/utils'
import { quote } from './format.js'

/** An address in its checksummed form, or why the text is not one that can be trusted. */
export function readAddress(text: string): { address: Address } | { fault: string } {
  const digits = /^'?0x([0-9a-f]{40})$/i.exec(text)?.[1]
  if (!digits) {
    // It could be a private key.
    if (/[0-9a-f]{64}/i.test(text)) return { fault: 'has 64 hex digits, like a key or a hash. An address has 40.' }
    if (/^\d[\d.,]*e\+?\d+$/i.test(text)) return { fault: `${quote(text)} was turned into a number by a spreadsheet.` }
    if (/\.eth$/i.test(text)) return { fault: `${quote(text)} is a name. Give the address that it stands for.` }
    return { fault: `${quote(text)} is not an address, which is 0x and 40 hex digits.` }
  }
  if (/^0+$/.test(digits)) return { fault: 'is the zero address.' }
  const address = getAddress(`0x${digits.toLowerCase()}`)
  const hasChecksum = /[a-f]/.test(digits) && /[A-F]/.test(digits)
  if (hasChecksum && address !== `0x${digits}`) return { fault: `${text} has a bad checksum, so it may be mistyped.` }
  return { address }
}
