// What a call to the diamond does, in words: a sentence, then any details.
import {
  type AbiFunction,
  type Address,
  type ContractFunctionArgs,
  type ContractFunctionName,
  type Hex,
  isHex,
  zeroAddress,
  zeroHash,
} from 'viem'
import { mintRules, roleName, seasonKinds } from '../chain/enums.js'
import { quoteInFull } from '../format.js'
import type { fullDiamondAbi } from '../modules/abi.js'
import { payeeLines, termsLines } from '../sales/sale-words.js'
import { decodeTerms } from '../sales/terms.js'
import type { EncodedSettings } from '../seasons/create-season.js'
import { formatKind, formatMintWindow, formatRoyalty, formatSets } from '../seasons/season-words.js'
import type { Role, SeasonKind } from '../types.js'

type Name = ContractFunctionName<typeof fullDiamondAbi, 'nonpayable'>
type Args<N extends Name> = Extract<ContractFunctionArgs<typeof fullDiamondAbi, 'nonpayable', N>, readonly unknown[]>
type Sentences = { [N in Name]?: (...args: Args<N>) => string[] }

/** What each role may do. */
export const rolePowers: Record<Role, string> = {
  operator: 'create, change and close seasons, airdrop, and with modules run sales, mirrors and levels',
  guardian: 'pause and unpause every season',
}

function grantLines(id: Hex, account: Address): string[] {
  const role = roleName(id)
  return [`Give the ${role} role to ${account}.`, ...(isHex(role) ? [] : [`It may then ${rolePowers[role]}.`])]
}

function mintWindow(opens: bigint, closes: bigint): string {
  // A proposal may run long after it is read, so its start is not "now".
  return formatMintWindow({ opens, closes }, 'at once')
}

function royalty(receiver: Address, bps: number): string {
  return formatRoyalty(receiver === zeroAddress && bps === 0 ? undefined : { receiver, bps })
}

function creationLines(settings: EncodedSettings, edition: bigint, kind?: SeasonKind): string[] {
  return [
    `Create the season ${quoteInFull(settings.name)} (${quoteInFull(settings.symbol)}), and make it current.`,
    ...(kind ? [`Kind: ${formatKind(kind)}`] : []),
    `Metadata: ${quoteInFull(settings.baseUri)}${edition > 0n ? `, edition ${edition}` : ''}`,
    `Tokens: ${settings.firstId} to ${settings.firstId + settings.tokenCount - 1}`,
    `Sets: ${formatSets(settings.sets)}`,
    `Rule: ${mintRules[settings.rule] ?? settings.rule}`,
    ...(settings.signer === zeroAddress ? [] : [`Voucher signer: ${settings.signer}`]),
    ...(settings.allowlistRoot === zeroHash ? [] : [`Allowlist root: ${settings.allowlistRoot}`]),
    `Minting: ${mintWindow(settings.opens, settings.closes)}`,
    `Transferable: ${settings.transferable ? 'yes' : 'no'}`,
    `Royalty: ${royalty(settings.royaltyReceiver, settings.royaltyBps)}`,
  ]
}

function contentLine(content: string): string {
  return `Content on chain: ${content}. \`stoa season build\` gives this hash for the folder, with a preview.`
}

const sentences: Sentences = {
  createSeason: (settings, edition) => creationLines(settings, edition),
  createERC721Season: (settings, edition, editions) =>
    creationLines(settings, edition, editions ? 'ERC721Editions' : 'ERC721'),
  createOnchainSeason: (settings, edition, kind, content) => [
    ...creationLines(settings, edition, seasonKinds[kind]),
    ...(seasonKinds[kind] ? [] : [`Kind: ${kind}, which is unknown`]),
    contentLine(content),
  ],
  setContent: (id, content) => [`Replace the art and metadata of season ${id}.`, contentLine(content)],
  createMirror: (name, symbol, minter, edition) => [
    `Create the mirror ${quoteInFull(name)} (${quoteInFull(symbol)})${edition > 0n ? `, edition ${edition}` : ''}.`,
    `Minter: ${minter}, which can mint any token there, and in no other season`,
  ],
  setMirrorMinter: (id, minter) => [
    minter === zeroAddress
      ? `Let nobody mint in the mirror that is season ${id}.`
      : `Let only ${minter} mint in the mirror that is season ${id}.`,
  ],
  setSale: (id, terms) => [`Set or replace the sale of season ${id}.`, ...termsLines(decodeTerms(terms))],
  setSaleAndPayees: (id, terms, payees) => [
    `Set or replace the sale of season ${id}, and its payees.`,
    ...termsLines(decodeTerms(terms)),
    ...payeeLines(payees).map((line) => `Proceeds from now on: ${line}`),
  ],
  setPayees: (id, payees) => [`Split what season ${id} raises from now on:`, ...payeeLines(payees)],
  endSale: (id) => [`End the sale of season ${id}.`],
  payOut: (id) => [`Send the payees of season ${id} what it owes them.`],
  payOutTo: (id, payee) => [`Send ${payee} what season ${id} owes it.`],
  setCurrentSeason: (id) => [`Make season ${id} the current one.`],
  closeSeason: (id) => [`End minting in season ${id} for good.`],
  setSigner: (id, signer) => [`Let ${signer} sign the vouchers of season ${id}.`],
  setAllowlistRoot: (id, root) => [`Set the allowlist root of season ${id} to ${root}.`],
  setMintWindow: (id, opens, closes) => [`Let season ${id} mint ${mintWindow(opens, closes)}.`],
  setRoyalty: (id, receiver, bps) => [`Set the royalty of season ${id}: ${royalty(receiver, bps)}.`],
  setBaseURI: (id, baseUri) => [`Move the metadata of season ${id} to ${quoteInFull(baseUri)}.`],
  announceURIs: (id, from, to) => [`Tell marketplaces to reload tokens ${from} to ${to} of season ${id}.`],
  freezeMetadata: (id) => [`Fix the metadata location of season ${id} for good.`],
  airdrop: (id, accounts, ids) => [
    `Airdrop in season ${id}:`,
    ...accounts.map((account, index) => `token ${ids[index] ?? '(none given)'} to ${account}`),
  ],
  transferOwnership: (to) => [to === zeroAddress ? 'Withdraw the offer of ownership.' : `Offer ownership to ${to}.`],
  acceptOwnership: () => ['Accept ownership.'],
  grantRole: grantLines,
  revokeRole: (role, account) => [`Take the ${roleName(role)} role from ${account}.`],
  pause: () => ['Pause: no token can be minted, moved or burned.'],
  unpause: () => ['End the pause.'],
}

function formatValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(formatValue).join(', ')}]`
  if (typeof value === 'string') return /^0x[0-9a-f]*$/i.test(value) ? value : quoteInFull(value)
  if (typeof value !== 'object' || value === null) return String(value)
  return `{ ${Object.entries(value)
    .map(([key, field]) => `${key}: ${formatValue(field)}`)
    .join(', ')} }`
}

/** A line for each argument, by name. */
export function argumentLines({ inputs }: AbiFunction, args: readonly unknown[]): string[] {
  return inputs.map(({ name, type }, index) => `${name || type}: ${formatValue(args[index])}`)
}

/** What a function of the diamond does with these arguments, if there are words for it. */
export function sentenceLines(name: string, args: readonly unknown[]): string[] | undefined {
  return Object.hasOwn(sentences, name)
    ? (sentences[name as Name] as (...args: readonly unknown[]) => string[])(...args)
    : undefined
}
