import type { ContractErrorArgs, ContractErrorName as ErrorNameOf } from 'viem'
import { formatCount, formatNumber, formatTime } from '../format.js'
import type { errorsAbi } from '../generated/abi.js'
import { MAX_NAME_BYTES, MAX_ROYALTY_BPS, MAX_SETS, MAX_TOKENS } from '../limits.js'
import { formatWei } from '../sales/sale-words.js'
import { SALE_LIMITS } from '../sales/terms.js'
import { mintRules, roleName } from './enums.js'

/** The name of an error that the contracts can revert with. */
export type ContractErrorName = ErrorNameOf<typeof errorsAbi>

type Sentences = {
  [Name in ContractErrorName]: (
    ...args: Extract<ContractErrorArgs<typeof errorsAbi, Name>, readonly unknown[]>
  ) => string
}

const NO_RECEIVER = 'A season or a diamond cannot receive tokens.'

/** What it means that the diamond lacks one of the three receiver hooks, or `mintBatchWithVoucher`. */
const NOT_ROUTED: Record<string, string> = {
  '0xf23a6e61': NO_RECEIVER,
  '0xbc197c81': NO_RECEIVER,
  '0x150b7a02': NO_RECEIVER,
  '0x811b19d1': 'This diamond takes no batches yet. Its owner can add them with `stoa upgrade`.',
}

/** A sentence for every contract error. The type checker refuses an error without one. */
export const errorSentences: Sentences = {
  // Cuts
  FunctionNotFound: (selector) => NOT_ROUTED[selector] ?? `The diamond has no function with selector ${selector}.`,
  NoSelectors: (facet) => `The cut lists no selectors for facet ${facet}.`,
  InvalidCode: (target) =>
    `${target} cannot be a facet or an init: it has no code of its own, or is the diamond itself.`,
  SelectorClash: (selector, facet) => `Selector ${selector} cannot be added: facet ${facet} serves it already.`,
  ReplacementIsSame: (selector, facet) => `Selector ${selector} is served by ${facet} already.`,
  RemovalNamesFacet: (facet) => `A removal must name the zero address, not facet ${facet}.`,
  CannotRemoveDiamondCut: () => 'diamondCut cannot be removed: the diamond could never be changed again.',
  CannotRouteReceiverHook: (selector) =>
    `Selector ${selector} is a token receiver's hook, and cannot be routed: a sender could forge a season's caller.`,
  InitAlreadyRan: (init) => `The init at ${init} has run on this diamond before, and an init runs only once.`,
  ModuleInUse: (name, count) => `The cut removes the module ${name}, which is in use: its count is ${count}, not 0.`,
  AlreadyInitialized: () => 'The diamond has had its first init.',
  NotInCut: () => 'An init runs only as part of a cut.',
  InitFailed: (init) => `The init at ${init} reverted without a reason.`,
  StaleCut: (expected, count) =>
    `This cut was planned after cut ${expected}, and the diamond is now at cut ${count}. Plan it again.`,

  // Access
  NotOwner: (caller, owner) => `Only the owner, ${owner}, may do this. The caller is ${caller}.`,
  NotPendingOwner: (caller, pending) =>
    BigInt(pending) === 0n
      ? 'Ownership has not been offered to anyone.'
      : `Ownership was offered to ${pending}, not to ${caller}.`,
  OwnerIsZero: () => 'The owner cannot be the zero address.',
  SeasonCannotAdminister: (season) =>
    `${season} is a season or the seasons' implementation, so it can hold no admin right.`,
  MissingRole: (caller, role) => `${caller} is not the owner and does not have the ${roleName(role)} role.`,
  SystemPaused: () => 'Stoa Seasons is paused: no token can be minted, moved or burned.',
  SystemNotPaused: () => 'Stoa Seasons is not paused.',
  NotASeason: (caller) => `This function answers only at a season's address, and ${caller} is not a season.`,
  NotMyDiamond: (caller, diamond) => `Only the season's diamond, ${diamond}, may call this, not ${caller}.`,
  NotTheDiamond: (caller) => `Only the diamond itself may call this, not ${caller}.`,
  MissingSelector: () => 'A season takes only function calls, not plain ether.',
  InvalidTopicCount: (count) => `An event has one to four topics, not ${count}.`,

  // Seasons
  UnknownSeason: (id, count) =>
    `There is no season ${id}. ${count === 0n ? 'None has been created yet.' : `Ids run from 1 to ${count}.`}`,
  SeasonExists: (id, season) => `Season ${id}, at ${season}, was created from this metadata already.`,
  SeasonIsClosed: (id) => `Season ${id} is closed for good.`,
  InvalidName: (name, symbol) =>
    `A name has 1 to ${MAX_NAME_BYTES} bytes and a symbol at most ${MAX_NAME_BYTES}. Given: ${JSON.stringify(name)} and ${JSON.stringify(symbol)}.`,
  InvalidBaseURI: (uri) =>
    `A metadata location has at most 1,024 bytes and ends in exactly one slash. Given: ${JSON.stringify(uri)}.`,
  InvalidTokenRange: (first, count) =>
    `A season has 1 to ${formatNumber(MAX_TOKENS)} tokens, from id 0 or 1. Given: ${count}, from id ${first}.`,
  InvalidRange: (from, to) => `The range of ids from ${from} to ${to} ends before it starts.`,
  TooManySets: (count) => `A season has at most ${MAX_SETS} sets, not ${count}.`,
  InvalidSet: (_index, from, to) =>
    `The set from id ${from} to ${to} ends before it starts, or has ids that the season lacks.`,
  SetsOverlap: (_index, from, previousTo) =>
    `The set that starts at id ${from} overlaps the one that ends at id ${previousTo}.`,
  MissingMintRule: () => 'A season needs a mint rule: open, voucher or allowlist.',
  MissingSigner: () => 'A voucher season needs a signer.',
  MissingAllowlistRoot: () => 'An allowlist season needs an allowlist.',
  WrongMintRule: (rule, needed) =>
    `That belongs to the ${mintRules[needed]} rule, and this season has ${mintRules[rule] ? `the ${mintRules[rule]} rule` : `rule ${rule}`}.`,
  WrongSeasonKind: () => 'That is for seasons of another kind.',
  InvalidMintWindow: (opens, closes) =>
    `Minting must close after it opens, and before the year 2106. Given: opens ${formatTime(opens)}, closes ${formatTime(closes)}.`,
  InvalidRoyalty: (receiver, bps) =>
    `A royalty needs a receiver and at most ${formatNumber(MAX_ROYALTY_BPS)} basis points. Given: ${bps}, to ${receiver}.`,
  MetadataIsFrozen: (id) => `The metadata of season ${id} is frozen for good.`,
  FailedDeployment: () => "The season's contract could not be deployed.",
  InsufficientBalance: (balance, needed) => `The diamond has ${balance} wei, and needs ${needed}.`,

  // Mints
  SeasonNotCurrent: (id, current) => `Season ${id} is not minting. The current season is ${current}.`,
  MintNotOpenYet: (opens) => `Minting opens at ${formatTime(opens)}.`,
  MintEnded: (closes) => `Minting ended at ${formatTime(closes)}.`,
  NothingToMint: () => 'A mint needs at least one token id.',
  UnknownToken: (id, first, last) => `This season has no token ${id}. Its ids run from ${first} to ${last}.`,
  AlreadyMinted: (account, id) => `${account} has already minted token ${id}.`,
  SetAlreadyMinted: (account, id) => `${account} has already minted from the set that token ${id} is in.`,
  VoucherExpired: (deadline) => `The voucher expired at ${formatTime(deadline)}.`,
  InvalidVoucher: (signer) =>
    `The season's signer, ${signer}, did not sign this voucher for this chain, season, account, ids and deadline.`,
  InvalidProof: (account) => `The season's allowlist does not give these tokens to ${account}.`,
  AirdropNeedsMoreGas: (account) => `Too little gas is left to deliver to the contract ${account}.`,

  // Tokens
  NotTransferable: (id) => `Tokens of season ${id} cannot be transferred.`,
  ERC1155InsufficientBalance: (sender, balance, needed, id) =>
    `${sender} holds ${balance} of token ${id}, and ${needed} are needed.`,
  ERC1155InvalidSender: (sender) => `${sender} cannot send tokens.`,
  ERC1155InvalidReceiver: (receiver) =>
    BigInt(receiver) === 0n
      ? 'The zero address cannot receive tokens.'
      : `${receiver} has code, and does not accept ERC-1155 tokens. A Safe needs a fallback handler, and an EIP-7702 account a delegate with the receiver hooks.`,
  ERC1155MissingApprovalForAll: (operator, owner) => `${owner} has not approved ${operator} in this season.`,
  ERC1155InvalidApprover: (approver) => `${approver} cannot give approvals.`,
  ERC1155InvalidOperator: (operator) => `${operator} cannot be approved.`,
  ERC1155InvalidArrayLength: (ids, others) => `The lists differ in length: ${ids} ids, and ${others} beside them.`,

  // ERC-721 seasons and mirrors
  TokenTaken: (id) => `Token ${id} is one of a kind, and another account has minted it.`,
  ERC721NonexistentToken: (id) => `Token ${id} does not exist: it was never minted, or it was burned.`,
  ERC721IncorrectOwner: (sender, id, owner) => `Token ${id} belongs to ${owner}, not to ${sender}.`,
  ERC721InsufficientApproval: (operator, id) => `${operator} neither holds token ${id} nor is approved for it.`,
  ERC721InvalidOwner: (owner) => `${owner} cannot hold tokens.`,
  ERC721InvalidSender: (sender) => `${sender} cannot send tokens.`,
  ERC721InvalidReceiver: (receiver) =>
    BigInt(receiver) === 0n
      ? 'The zero address cannot receive tokens.'
      : `${receiver} has code, and does not accept ERC-721 tokens. A Safe needs a fallback handler, and an EIP-7702 account a delegate with the receiver hooks.`,
  ERC721InvalidApprover: (approver) => `${approver} neither holds this token nor is approved for all of its holder's.`,
  ERC721InvalidOperator: (operator) => `${operator} cannot be approved.`,
  ERC721OutOfBoundsIndex: (owner, index) =>
    `${BigInt(owner) === 0n ? 'The season' : owner} has no token at index ${index}.`,
  MissingMinter: () => 'A mirror needs a minter.',
  NotAMirror: (id) => `Season ${id} is not a mirror.`,
  NotMinter: (caller, minter) =>
    BigInt(minter) === 0n
      ? 'This mirror has no minter.'
      : `Only the mirror's minter, ${minter}, may mint. The caller is ${caller}.`,
  TokenExists: (id) => `Token ${id} exists in this mirror already.`,

  // Seasons on chain, and levels
  ChunkTooLarge: (size, max) => `A chunk has at most ${formatNumber(max)} bytes, not ${formatNumber(size)}.`,
  ChunkMissing: (hash) => `The season's content is not all on chain yet: the chunk with the hash ${hash} is missing.`,
  InvalidContent: () => "The content on chain is not in the format of a season's.",
  ContentDoesNotFit: (format, first, count) =>
    `The content does not fit the season. It is in format ${format}, for ${count} tokens from id ${first}.`,
  WrongContentURI: (expected) => `A season with this content must have the metadata location ${expected}.`,
  ReservedBaseURI: (uri) => `${JSON.stringify(uri)} is a location on chain, which only setContent gives a season.`,
  NotOnchain: (id) => `Season ${id} does not keep its metadata on chain, so its tokens have no levels.`,
  NoLevelSigner: (id) => `Season ${id} is not under the voucher rule, so it has no signer to raise a level.`,
  LevelNotHigher: (id, level, reached) => `Token ${id} is at level ${reached}, so it cannot rise to ${level}.`,
  LevelTooHigh: (level, max) => `The highest level is ${formatNumber(max)}. Given: ${level}.`,
  LevelExpired: (deadline) => `The level's signature expired at ${formatTime(deadline)}.`,
  InvalidLevelSignature: (signer) =>
    `The season's signer, ${signer}, did not sign this level for this chain, season, token and deadline.`,
  NotTokenHolder: (id, account) => `Only its holder chooses what token ${id} shows, and that is not ${account}.`,
  LevelNotReached: (id, level, reached) => `Token ${id} has reached level ${reached}, so it cannot show ${level}.`,

  // Sales
  SaleNotOpen: (next) =>
    next === 0n ? 'Nothing is on sale now.' : `The sale's next stage opens at ${formatTime(next)}.`,
  SaleUnderOpenRule: () => 'A season with the open rule cannot have a sale: anyone mints its tokens for free.',
  NotOffered: (id) => `Token ${id} is not for sale.`,
  NotOnSaleList: (account) => `This stage is for an allowlist, and nothing proves that ${account} is on it.`,
  TooFewLeft: (wanted, left) =>
    left === 0n ? 'No token is left to buy.' : `Too few tokens are left to buy ${wanted}: only ${left}.`,
  OverAccountLimit: (account, bought, limit) =>
    `An account may buy ${formatCount(Number(limit), 'token')} in this stage, and ${account} has bought ${bought}.`,
  Underpaid: (sent, cost) => `That costs ${formatWei(cost)}, and ${formatWei(sent)} was sent.`,
  RefundRefused: (buyer, amount) =>
    `${buyer} sent ${formatWei(amount)} too much, and does not take it back. Send the exact price.`,
  InvalidSaleSize: (ranges, stages) =>
    `A sale has 1 to ${SALE_LIMITS.ranges} ranges of ids and 1 to ${SALE_LIMITS.stages} stages. Given: ${ranges} and ${stages}.`,
  InvalidOffer: (from, to) =>
    `The offer of ids ${from} to ${to} ends before it starts, has ids that the season lacks, or does not follow the one before it.`,
  InvalidStage: (index) =>
    `Stage ${index + 1n} must follow the one before it, last a second or more for each step, and not rise in price.`,
  CapBelowSold: (cap, sold) => `The season has sold ${sold} tokens already, so its cap cannot be ${cap}.`,
  MissingPayees: (id) => `Season ${id} needs payees before it can have a sale. Only the owner sets them.`,
  InvalidPayee: (account) =>
    `${account} cannot be a payee: it is zero, the diamond or a season, is named twice, or has no share.`,
  InvalidShares: (count, total) =>
    `There are at most ${SALE_LIMITS.payees} payees, whose shares sum to 10,000. Given: ${count}, with ${formatNumber(total)}.`,
  PayoutNeedsMoreGas: (payee) => `Too little gas is left to pay ${payee}.`,
  PayoutRefused: (payee) => `${payee} does not take the ether. Its share waits for it.`,
  NothingOwed: (payee) => `The season owes ${payee} nothing.`,
  ReentrancyGuardReentrantCall: () => 'That cannot be called from inside a purchase or a payout.',
}
