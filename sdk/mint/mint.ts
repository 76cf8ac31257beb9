import { defineWrite, seasonCall, type Write } from '../chain/write.js'
import type { OnSeason } from '../types.js'
import type { AllowlistProof } from './allowlist.js'
import type { Voucher } from './voucher.js'

/** Mints to the sender, in a season with the open rule. */
export const mint: Write<OnSeason & { ids: readonly number[] }> = defineWrite(({ season, ids }) =>
  seasonCall(season, 'mint', [ids.map(BigInt)]),
)

/** Mints to a voucher's account. Anyone may send it, so the app can pay the gas. */
export const mintWithVoucher: Write<Omit<Voucher, 'version' | 'chainId'>> = defineWrite(
  ({ season, account, ids, deadline, signature }) =>
    seasonCall(season, 'mintWithVoucher', [account, ids.map(BigInt), BigInt(deadline), signature]),
)

/** Mints to an account on the allowlist. Anyone may send it. */
export const mintWithProof: Write<OnSeason & AllowlistProof> = defineWrite(({ season, account, ids, proof }) =>
  seasonCall(season, 'mintWithProof', [account, ids.map(BigInt), proof]),
)
