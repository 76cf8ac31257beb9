import { zeroAddress } from 'viem'
import { getStatus } from '../../../sdk/access/get-access.js'
import { acceptOwnership, transferOwnership } from '../../../sdk/access/govern.js'
import { describeAccount, identifyAccount } from '../../../sdk/governance/identify-account.js'
import { openWriter, resultOf, unchanged, write } from '../../chain/change/write.js'
import { openDiamond } from '../../chain/diamond.js'
import type { ChainOptions, WriteOptions } from '../../cli/chain-options.js'
import { type Result, table } from '../../cli/output.js'
import { parseAddress } from '../../input/flag-values.js'

/** `stoa owner show` */
export async function showOwner(options: ChainOptions): Promise<Result> {
  const connection = await openDiamond(options)
  const { owner, pendingOwner = null } = await getStatus(connection.client, connection)
  return {
    json: { owner, pendingOwner },
    text: table([
      ['Owner', owner],
      ['Offered to', pendingOwner ?? 'nobody'],
    ]),
  }
}

/** `stoa owner transfer` */
export async function offerOwnership(account: string, options: WriteOptions): Promise<Result> {
  const newOwner = parseAddress(account, 'The new owner')
  const writer = await openWriter(options)
  const { owner, pendingOwner } = await getStatus(writer.client, writer)
  const json = { owner, pendingOwner: newOwner }
  if (owner === newOwner)
    return unchanged({ owner, pendingOwner: pendingOwner ?? null }, `${owner} is the owner already.`)
  if (pendingOwner === newOwner) return unchanged(json, `Ownership is offered to ${newOwner} already.`)

  const kind = describeAccount(await identifyAccount(writer.client, { address: newOwner }))
  const outcome = await write(writer, {
    summary: `Offer ownership of the diamond to ${newOwner}: ${kind}.\n${owner} stays the owner until that is accepted.`,
    calls: [transferOwnership.call({ diamond: writer.diamond, newOwner })],
  })
  return resultOf(outcome, json, `Ownership is offered to ${newOwner}, which must now run \`stoa owner accept\`.`)
}

/** `stoa owner cancel` */
export async function withdrawOffer(options: WriteOptions): Promise<Result> {
  const writer = await openWriter(options)
  const { owner, pendingOwner } = await getStatus(writer.client, writer)
  const json = { owner, pendingOwner: null }
  if (!pendingOwner) return unchanged(json, 'Ownership is not offered to anyone.')

  const outcome = await write(writer, {
    summary: `Withdraw the offer of ownership to ${pendingOwner}.`,
    calls: [transferOwnership.call({ diamond: writer.diamond, newOwner: zeroAddress })],
  })
  return resultOf(outcome, json, 'The offer is withdrawn.')
}

/** `stoa owner accept` */
export async function acceptOffer(options: WriteOptions): Promise<Result> {
  const writer = await openWriter(options)
  const { owner, pendingOwner = writer.from } = await getStatus(writer.client, writer)
  const json = { owner: pendingOwner, pendingOwner: null }
  if (owner === pendingOwner) return unchanged(json, `${owner} is the owner already.`)

  const outcome = await write(writer, {
    summary: `Make ${pendingOwner} the owner of the diamond, in place of ${owner}. Roles stay as they are.`,
    calls: [acceptOwnership.call(writer)],
  })
  return resultOf(outcome, json, `${pendingOwner} is the owner.`)
}
