import type { Address } from 'viem'
import { StoaError } from '../../../sdk/errors.js'
import { formatTime } from '../../../sdk/format.js'
import { unmintableFault } from '../../../sdk/metadata/ids.js'
import { getMintStatus, isUsedUp } from '../../../sdk/mint/mint-status.js'
import { pickFromSet } from '../../../sdk/mint/pick-from-set.js'
import { signVoucher, voucherLink } from '../../../sdk/mint/voucher.js'
import { getUnmintedIds } from '../../../sdk/modules/erc721.js'
import type { Season } from '../../../sdk/types.js'
import { type DiamondConnection, openDiamond } from '../../chain/diamond.js'
import type { ChainOptions, KeyOptions } from '../../cli/chain-options.js'
import { note, type Result, toJson, warn } from '../../cli/output.js'
import { hideSecret } from '../../cli/secrets.js'
import { writeJsonFile } from '../../files/json-file.js'
import { assertReplaceable } from '../../files/replace-file.js'
import { parseAddress, parseCount } from '../../input/flag-values.js'
import { parseIds } from '../../input/ids.js'
import { findSeason } from '../find.js'
import { seasonLabel, tokensLabel } from '../labels.js'
import { notMirror } from '../not-mirror.js'
import { deadlineOf, loadSigner } from './signer.js'

/** The flags of `stoa voucher sign`. */
export interface SignVoucherOptions extends ChainOptions, KeyOptions {
  season?: string
  set?: string
  deadline?: string
  appUrl?: string
  out?: string
}

async function pick(
  { client }: DiamondConnection,
  season: Season,
  account: Address,
  position: string,
): Promise<number> {
  const set = season.sets[parseCount(position, '--set') - 1]
  if (!set)
    throw new StoaError(`Season ${season.id} has no set ${position}. It has ${season.sets.length}, counted from 1.`)
  const secret = process.env.STOA_SET_SECRET
  hideSecret(secret)
  if (!secret) throw new StoaError('--set needs a secret to draw with.', { hint: 'Put it in STOA_SET_SECRET.' })
  const remaining =
    season.kind === 'ERC721' ? await getUnmintedIds(client, { season: season.address, ...set }) : undefined
  return pickFromSet({ secret, season: season.address, set, account, remaining })
}

/** Refuses a voucher that could never be used. What may yet change is only a warning. */
async function checkUsable(
  { client }: DiamondConnection,
  season: Season,
  account: Address,
  ids: readonly number[],
): Promise<void> {
  const fault = unmintableFault(season, ids)
  if (fault) throw new StoaError(`The voucher ${fault}`)
  for (const id of ids) {
    const { status, reason } = await getMintStatus(client, { season: season.address, account, id })
    if (status === 'closed' || isUsedUp(status)) throw new StoaError(`Token ${id}: ${reason}`)
    if (status !== 'mintable') return warn(`The voucher cannot be used now. ${reason}`)
  }
}

/** `stoa voucher sign` */
export async function issueVoucher(
  accountText: string,
  idTexts: string[],
  options: SignVoucherOptions,
): Promise<Result> {
  const account = parseAddress(accountText, 'The account')
  const ids = parseIds(idTexts)
  const { appUrl, out } = options
  if (appUrl !== undefined && !URL.canParse(appUrl))
    throw new StoaError('--app-url must be a whole URL, such as https://rewards.example.org/.')
  if (out !== undefined) assertReplaceable(out, 'a voucher', /"signature"/)
  const connection = await openDiamond(options)
  const season = notMirror(await findSeason(connection, options.season), 'mint')
  const signer = await loadSigner(connection, season, options)
  if (options.set !== undefined) ids.push(await pick(connection, season, account, options.set))
  await checkUsable(connection, season, account, ids)
  const deadline = await deadlineOf(connection, options.deadline)

  const voucher = await signVoucher(signer, {
    chainId: connection.chainId,
    season: season.address,
    account,
    ids,
    deadline,
  })
  note(`Signed for ${account}: ${tokensLabel(ids)} of ${seasonLabel(season)}, until ${formatTime(deadline)}.`)
  if (season.kind === 'ERC721')
    note('A voucher reserves nothing: a token that is one of a kind goes to the first that is sent.')
  const link = appUrl && voucherLink(appUrl, voucher)
  if (out !== undefined) writeJsonFile(out, voucher)
  return { json: { ...voucher, link }, text: link ?? (out === undefined ? toJson(voucher) : `Written to ${out}.`) }
}
