import { type Address, getAbiItem, toFunctionSelector, zeroAddress } from 'viem'
import { acceptOwnership, transferOwnership } from '../../../sdk/access/govern.js'
import { readDiamond } from '../../../sdk/chain/read.js'
import type { Call } from '../../../sdk/chain/write.js'
import { StoaError } from '../../../sdk/errors.js'
import { diamondAbi } from '../../../sdk/generated/abi.js'
import { describeAccount, identifyAccount } from '../../../sdk/governance/identify-account.js'
import type { Writer } from '../../chain/change/types.js'
import { openWriter, resultOf, unchanged, write } from '../../chain/change/write.js'
import { openDiamond } from '../../chain/diamond.js'
import type { ChainOptions, WriteOptions } from '../../cli/chain-options.js'
import { type Result, table } from '../../cli/output.js'
import { parseAddress } from '../../input/flag-values.js'
import { describeOwnership, foreseeOwnership, type Ownership, readOwnership } from './ownership.js'

/** Makes a call. If it is sent, the result tells the state that it left, and otherwise that which is `expected`. */
async function change(writer: Writer, summary: string, call: Call, expected: Ownership): Promise<Result> {
  const before = await readOwnership(writer)
  const outcome = await write(writer, { summary, calls: [call] })
  const [receipt] = outcome.receipts
  const after = receipt ? await readOwnership(writer, receipt.blockNumber) : expected
  const isWithdrawn = after.owner === before.owner && before.pendingOwner && !after.pendingOwner
  return resultOf(outcome, { ...after }, `${isWithdrawn ? 'The offer is withdrawn. ' : ''}${describeOwnership(after)}`)
}

/** Whether one facet serves both steps of a transfer, as ours does. */
async function hasBothSteps(writer: Writer): Promise<boolean> {
  const facetOf = (name: 'transferOwnership' | 'acceptOwnership'): Promise<Address> =>
    readDiamond(writer.client, writer, 'facetAddress', [toFunctionSelector(getAbiItem({ abi: diamondAbi, name }))])
  return (await facetOf('transferOwnership')) === (await facetOf('acceptOwnership'))
}

/** `stoa owner show` */
export async function showOwner(options: ChainOptions): Promise<Result> {
  const { owner, pendingOwner } = await readOwnership(await openDiamond(options))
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
  const { owner, pendingOwner } = await readOwnership(writer)
  if (owner === newOwner) return unchanged({ owner, pendingOwner }, `${owner} is the owner already.`)
  if (pendingOwner === newOwner)
    return unchanged({ owner, pendingOwner }, `Ownership is offered to ${newOwner} already.`)

  const call = transferOwnership.call({ diamond: writer.diamond, newOwner })
  const foreseen = await foreseeOwnership(writer, owner, call)
  const isOurs = !foreseen && (await hasBothSteps(writer))
  if (!isOurs && (await readDiamond(writer.client, writer, 'seasonIdOf', [newOwner])) !== 0n) {
    throw new StoaError(`${newOwner} is a season. Anyone can call through one, so anyone would own the diamond.`)
  }
  const heir = `${newOwner}: ${describeAccount(await identifyAccount(writer.client, { address: newOwner }))}`
  let summary = `Offer ownership of the diamond to ${heir}.\n${owner} stays the owner until that is accepted.`
  if (foreseen ? foreseen.owner !== owner : !isOurs) {
    summary = `Transfer the diamond to ${heir}.\nIts facet ${foreseen ? 'does' : 'may do'} that at once, with no offer to accept or withdraw.`
  }
  return change(writer, summary, call, foreseen ?? { owner, pendingOwner: newOwner })
}

/** `stoa owner cancel` */
export async function withdrawOffer(options: WriteOptions): Promise<Result> {
  const writer = await openWriter(options)
  const { owner, pendingOwner } = await readOwnership(writer)
  if (!pendingOwner) return unchanged({ owner, pendingOwner }, 'Ownership is not offered to anyone.')

  const call = transferOwnership.call({ diamond: writer.diamond, newOwner: zeroAddress })
  const foreseen = await foreseeOwnership(writer, owner, call)
  if (foreseen ? foreseen.owner !== owner : !(await hasBothSteps(writer))) {
    throw new StoaError(
      `An offer is withdrawn by a transfer to the zero address, and here that ${foreseen ? 'would' : 'could'} leave the diamond without an owner.`,
      { hint: "Another facet serves transferOwnership. Cut OwnershipFacet's back in first." },
    )
  }
  return change(
    writer,
    `Withdraw the offer of ownership to ${pendingOwner}.`,
    call,
    foreseen ?? { owner, pendingOwner: null },
  )
}

/** `stoa owner accept` */
export async function acceptOffer(options: WriteOptions): Promise<Result> {
  const writer = await openWriter(options)
  const { owner, pendingOwner } = await readOwnership(writer)
  const heir = pendingOwner ?? writer.from
  const expected = { owner: heir, pendingOwner: null }
  if (owner === heir) return unchanged(expected, `${owner} is the owner already.`)

  const summary = `Make ${heir} the owner of the diamond, in place of ${owner}. Roles stay as they are.`
  return change(writer, summary, acceptOwnership.call(writer), expected)
}
