import type { TransactionReceipt } from 'viem'
import { type Call, defineWrite, type SigningClient, seasonCall, sendCall, type Write } from '../chain/write.js'
import type { AllowlistEntry, OnSeason } from '../types.js'
import type { AllowlistProof } from './allowlist.js'
import { capGas, type GasCap } from './gas-cap.js'
import type { Voucher } from './voucher.js'

/** Mints to the sender, in a season with the open rule. */
export const mint: Write<OnSeason & { ids: readonly number[] }> = defineWrite(({ season, ids }) =>
  seasonCall(season, 'mint', [ids.map(BigInt)]),
)

/** An action that mints to an account which need not be the sender. The cap is apart from what that account gave you. */
export interface CappedWrite<Options> extends Write<Options> {
  (client: SigningClient, options: Options, cap: GasCap): Promise<TransactionReceipt>
}

function defineCappedWrite<Options extends AllowlistEntry>(encode: (options: Options) => Call): CappedWrite<Options> {
  async function send(client: SigningClient, options: Options, cap?: GasCap): Promise<TransactionReceipt> {
    const { account, ids } = options
    const limits = { from: client.account.address, account, ids, maxGas: cap?.maxGas }
    return sendCall(client, await capGas(client, encode(options), limits))
  }
  return Object.assign(send, { call: encode })
}

/** Mints to a voucher's account. Anyone may send it, so the app can pay the gas, up to a cap. */
export const mintWithVoucher: CappedWrite<Omit<Voucher, 'version' | 'chainId'>> = defineCappedWrite(
  ({ season, account, ids, deadline, signature }) =>
    seasonCall(season, 'mintWithVoucher', [account, ids.map(BigInt), BigInt(deadline), signature]),
)

/** Mints those ids of an allowlist's entry that its account still can. Anyone may send it, and pays up to a cap. */
export const mintWithProof: CappedWrite<OnSeason & AllowlistProof> = defineCappedWrite(
  ({ season, account, ids, proof }) => seasonCall(season, 'mintWithProof', [account, ids.map(BigInt), proof]),
)
