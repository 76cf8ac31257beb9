import type { Address } from 'viem'
import type { Call } from '../../../sdk/chain/write.js'
import { StoaError } from '../../../sdk/errors.js'
import { getAllowlistProofs } from '../../../sdk/mint/allowlist.js'
import { mint, mintWithProof, mintWithVoucher } from '../../../sdk/mint/mint.js'
import type { Season } from '../../../sdk/types.js'
import type { Writer } from '../../chain/change/types.js'
import { openWriter, resultOf, write } from '../../chain/change/write.js'
import type { WriteOptions } from '../../cli/chain-options.js'
import type { Result } from '../../cli/output.js'
import { parseAddress } from '../../input/flag-values.js'
import { parseIds } from '../../input/ids.js'
import { readAllowlist, readVoucher } from '../../input/mint-files.js'
import { findSeason } from '../find.js'
import { seasonLabel, tokensLabel } from '../labels.js'

/** The flags of `stoa mint`. */
export interface MintOptions extends WriteOptions {
  season?: string
  voucher?: string
  allowlist?: string
  to?: string
}

interface Mint {
  season: Season
  account: Address
  ids: readonly number[]
  call: Call
}

async function byVoucher(writer: Writer, source: string): Promise<Mint> {
  const voucher = readVoucher(source)
  if (voucher.chainId !== writer.chainId) {
    throw new StoaError(`The voucher is for chain ${voucher.chainId}, and this is chain ${writer.chainId}.`, {
      hint: 'Check --rpc-url.',
    })
  }
  return { ...voucher, season: await findSeason(writer, voucher.season), call: mintWithVoucher.call(voucher) }
}

async function byProof(season: Season, account: Address, file: string): Promise<Mint> {
  const allowlist = await readAllowlist(file)
  if (season.allowlistRoot !== undefined && allowlist.root !== season.allowlistRoot) {
    throw new StoaError(
      `${file} is not the allowlist of ${seasonLabel(season)}: its root is ${allowlist.root}, not ${season.allowlistRoot}.`,
    )
  }
  const [entry] = getAllowlistProofs(allowlist, account)
  if (!entry) throw new StoaError(`${account} is not in ${file}.`)
  return { season, ...entry, call: mintWithProof.call({ season: season.address, ...entry }) }
}

function byOpenRule(season: Season, account: Address, ids: readonly number[]): Mint {
  if (season.rule !== 'open') {
    throw new StoaError(`Season ${season.id} has the ${season.rule} rule.`, { hint: `Give --${season.rule}.` })
  }
  if (ids.length === 0) {
    throw new StoaError('Say which tokens to mint.', {
      hint: `The ids run from ${season.firstId} to ${season.lastId}: \`stoa mint ${season.firstId}\`.`,
    })
  }
  return { season, account, ids, call: mint.call({ season: season.address, ids }) }
}

async function planMint(writer: Writer, ids: readonly number[], options: MintOptions): Promise<Mint> {
  if (options.voucher !== undefined) return byVoucher(writer, options.voucher)
  const season = await findSeason(writer, options.season)
  const account = options.to === undefined ? writer.from : parseAddress(options.to, '--to')
  if (options.allowlist !== undefined) return byProof(season, account, options.allowlist)
  if (account !== writer.from) {
    throw new StoaError('Without a voucher or an allowlist, an account mints only for itself.', {
      hint: 'An operator can use `stoa airdrop`.',
    })
  }
  return byOpenRule(season, account, ids)
}

/** `stoa mint` */
export async function mintTokens(idTexts: string[], options: MintOptions): Promise<Result> {
  const asked = parseIds(idTexts)
  const writer = await openWriter(options)
  const { season, account, ids, call } = await planMint(writer, asked, options)
  if (asked.length > 0 && String(asked.toSorted()) !== String(ids.toSorted())) {
    throw new StoaError(`${account} was given ${tokensLabel(ids)}, and can mint only exactly that.`, {
      hint: 'Leave the ids out.',
    })
  }

  const what = `${tokensLabel(ids)} of ${seasonLabel(season)} to ${account}`
  const outcome = await write(writer, { summary: `Mint ${what}.`, calls: [call] })
  return resultOf(outcome, { seasonId: season.id, season: season.address, account, ids }, `Minted ${what}.`)
}
