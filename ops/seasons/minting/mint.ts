import { type Address, isAddressEqual, parseEventLogs, type TransactionReceipt } from 'viem'
import type { Call } from '../../../sdk/chain/write.js'
import { StoaError } from '../../../sdk/errors.js'
import { erc721SeasonAbi } from '../../../sdk/generated/abi.js'
import { inParallel } from '../../../sdk/in-parallel.js'
import { getAllowlistProofs } from '../../../sdk/mint/allowlist.js'
import { capGas } from '../../../sdk/mint/gas-cap.js'
import { mint, mintWithProof, mintWithVoucher } from '../../../sdk/mint/mint.js'
import { getMintStatus, isUsedUp } from '../../../sdk/mint/mint-status.js'
import type { AllowlistEntry, Season } from '../../../sdk/types.js'
import type { Writer } from '../../chain/change/types.js'
import { openWriter, resultOf, write } from '../../chain/change/write.js'
import type { WriteOptions } from '../../cli/chain-options.js'
import type { Result } from '../../cli/output.js'
import { parseAddress, parseCount } from '../../input/flag-values.js'
import { parseIds } from '../../input/ids.js'
import { readAllowlist, readVoucher } from '../../input/mint-files.js'
import { findSeason } from '../find.js'
import { seasonLabel, tokensLabel } from '../labels.js'
import { notMirror } from '../not-mirror.js'
import { mintBatches } from './mint-batches.js'

/** The flags of `stoa mint`. */
export interface MintOptions extends WriteOptions {
  season?: string
  voucher?: string
  allowlist?: string
  to?: string
  batch?: string
  maxGas?: string
}

const READS_AT_ONCE = 8

interface Mint {
  season: Season
  account: Address
  /** What was given, and those of them that the call mints. */
  given: readonly number[]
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
  return {
    ...voucher,
    given: voucher.ids,
    season: await findSeason(writer, voucher.season),
    call: mintWithVoucher.call(voucher),
  }
}

/** Those of the ids that the account has not used up, as an airdrop may have. */
async function unused({ client }: Writer, season: Season, { account, ids }: AllowlistEntry): Promise<number[]> {
  const used = new Set<number>()
  await inParallel(ids.length, READS_AT_ONCE, async (index) => {
    const id = ids[index] as number
    const { status } = await getMintStatus(client, { season: season.address, account, id })
    if (isUsedUp(status)) used.add(id)
  })
  return ids.filter((id) => !used.has(id))
}

async function byProof(writer: Writer, season: Season, account: Address, file: string): Promise<Mint> {
  const allowlist = await readAllowlist(file)
  if (season.allowlistRoot !== undefined && allowlist.root !== season.allowlistRoot) {
    throw new StoaError(
      `${file} is not the allowlist of ${seasonLabel(season)}: its root is ${allowlist.root}, not ${season.allowlistRoot}.`,
    )
  }
  const [entry] = getAllowlistProofs(allowlist, account)
  if (!entry) throw new StoaError(`${account} is not in ${file}.`)
  const ids = await unused(writer, season, entry)
  return { season, account, given: entry.ids, ids, call: mintWithProof.call({ season: season.address, ...entry }) }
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
  return { season, account, given: ids, ids, call: mint.call({ season: season.address, ids }) }
}

async function planMint(writer: Writer, ids: readonly number[], options: MintOptions): Promise<Mint> {
  if (options.voucher !== undefined) return byVoucher(writer, options.voucher)
  const season = notMirror(await findSeason(writer, options.season), 'mint')
  const account = options.to === undefined ? writer.from : parseAddress(options.to, '--to')
  if (options.allowlist !== undefined) return byProof(writer, season, account, options.allowlist)
  if (account !== writer.from) {
    throw new StoaError('Without a voucher or an allowlist, an account mints only for itself.', {
      hint: 'An operator can use `stoa airdrop`.',
    })
  }
  return byOpenRule(season, account, ids)
}

/** The ids of the editions that some transactions made. */
function editionsIn(receipts: readonly TransactionReceipt[], season: Season): number[] {
  const logs = receipts.flatMap((receipt) => receipt.logs).filter((log) => isAddressEqual(log.address, season.address))
  return parseEventLogs({ abi: erc721SeasonAbi, eventName: 'EditionMinted', logs }).map(({ args }) =>
    Number(args.tokenId),
  )
}

/** `stoa mint` */
export async function mintTokens(idTexts: string[], options: MintOptions): Promise<Result> {
  const asked = parseIds(idTexts)
  if (options.batch !== undefined) {
    if (asked.length > 0) throw new StoaError('A batch names its own tokens.', { hint: 'Leave the ids out.' })
    return mintBatches(options.batch, options)
  }
  const maxGas = options.maxGas === undefined ? undefined : parseCount(options.maxGas, '--max-gas')
  const writer = await openWriter(options)
  const { season, account, given, ids, call } = await planMint(writer, asked, options)
  if (asked.length > 0 && ![given, ids].some((each) => String(asked.toSorted()) === String(each.toSorted()))) {
    throw new StoaError(`${account} was given ${tokensLabel(given)}, and can mint only exactly that.`, {
      hint: 'Leave the ids out.',
    })
  }

  const { client, from, sender } = writer
  const noun = season.kind === 'ERC721Editions' ? 'artwork' : 'token'
  const what = `${tokensLabel(ids, noun)} of ${seasonLabel(season)} to ${account}`
  const used = given.filter((id) => !ids.includes(id))
  const gone =
    season.kind === 'ERC721'
      ? `It can no longer have ${tokensLabel(used)}.`
      : `It has used up ${tokensLabel(used)} already.`
  const aside = used.length > 0 ? ` ${gone}` : ''
  const capped = sender ? await capGas(client, call, { from, account, ids, maxGas }) : call
  const outcome = await write(writer, { summary: `Mint ${what}.${aside}`, calls: [capped] })
  const json = { seasonId: season.id, season: season.address, account, ids }
  const tokenIds = editionsIn(outcome.receipts, season)
  if (tokenIds.length === 0) return resultOf(outcome, json, `Minted ${what}.${aside}`)
  return resultOf(outcome, { ...json, tokenIds }, `Minted ${what}, as ${tokensLabel(tokenIds)}.${aside}`)
}
