import type { Address, Client } from 'viem'
import { enumName } from '../chain/enums.js'
import { readSeason } from '../chain/read.js'
import type { AtBlock, OnSeason } from '../types.js'

/** The contracts' `MintStatus`, in order, each with its sentence. */
const reasons = {
  mintable: 'This token can be minted now.',
  closed: 'This season is closed for good.',
  'not-current': 'This is not the current season.',
  paused: 'Minting is paused.',
  'not-open-yet': 'Minting has not opened yet.',
  ended: 'Minting has ended.',
  'unknown-token': 'This season has no such token.',
  'already-minted': 'This account has already minted this token.',
  'set-already-minted': 'This account has already minted another token of this set.',
  'zero-address': 'The zero address cannot receive tokens.',
  'token-taken': 'This token is one of a kind, and another account has minted it.',
} as const

/** Whether a token can be minted, or else the first reason why not. */
export type MintStatus = keyof typeof reasons

/** Whether a limit keeps this account from this token for good, whatever becomes of the season. */
export function isUsedUp(status: MintStatus): boolean {
  return status === 'already-minted' || status === 'set-already-minted' || status === 'token-taken'
}

type TokenOfAccount = OnSeason & AtBlock & { account: Address; id: number }

/** Whether an account can mint a token now, given any voucher or proof that it needs, and if not, why. */
export async function getMintStatus(
  client: Client,
  options: TokenOfAccount,
): Promise<{ canMint: boolean; status: MintStatus; reason: string }> {
  const value = await readSeason(client, options, 'mintStatus', [options.account, BigInt(options.id)])
  const status = enumName(Object.keys(reasons) as MintStatus[], value, 'mint status')
  return { canMint: status === 'mintable', status, reason: reasons[status] }
}

/** Whether an account has used its mint of a token, whether or not it still holds it. */
export function hasMinted(client: Client, options: TokenOfAccount): Promise<boolean> {
  return readSeason(client, options, 'hasMinted', [options.account, BigInt(options.id)])
}
