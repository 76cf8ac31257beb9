// The public SDK. What is exported here keeps working in every later release, so helpers are left out:
// app/ and ops/ import those from their own files.
export { type DiamondStatus, getRights, getRoleHolders, getStatus, type RoleHolder } from './access/get-access.js'
export { acceptOwnership, grantRole, pause, revokeRole, transferOwnership, unpause } from './access/govern.js'
export { type AppConfig, parseAppConfig } from './app-config.js'
export { ContractError, explainError } from './chain/contract-error.js'
export { roleIds } from './chain/enums.js'
export { type Call, type SigningClient, sendCall, simulateCall, type Write } from './chain/write.js'
export { StoaError } from './errors.js'
export { diamondAbi, seasonAbi } from './generated/abi.js'
export {
  type CreateProposalOptions,
  createProposal,
  type Proposal,
  type ProposalStep,
} from './governance/create-proposal.js'
export { type DescribeCallOptions, describeCall } from './governance/describe-call.js'
export {
  type AccountKind,
  identifyAccount,
  type SafeAccount,
  type TimelockAccount,
} from './governance/identify-account.js'
export {
  type ParsedProposalFile,
  type ProposalFile,
  type ProposedCall,
  parseProposalFile,
} from './governance/proposal-file.js'
export { getSafeHashes, type SafeHashes, type SafeTransaction } from './governance/safe-hashes.js'
export { cancelOperation, getOperationState, type OperationState } from './governance/timelock.js'
export { type GatewayOptions, gatewayReader } from './metadata/gateway.js'
export type { IdRange, NamedSet } from './metadata/ids.js'
export { inspectMetadata, type MetadataFolder } from './metadata/inspect.js'
export { gatewayUrl, parseIpfsLocation } from './metadata/location.js'
export { GatewayError, type IpfsReader } from './metadata/reader.js'
export { type SeasonChoices, seasonSettings } from './metadata/settings.js'
export { readTokenMetadata, type TokenAttribute, type TokenMetadata } from './metadata/token.js'
export { type Verification, type VerifyOptions, verifyMetadata } from './metadata/verify.js'
export {
  type AirdropOptions,
  type AirdropResult,
  type AirdropRow,
  airdrop,
  previewAirdrop,
  skippedInAirdrop,
} from './mint/airdrop.js'
export {
  type Allowlist,
  type AllowlistProof,
  buildAllowlist,
  getAllowlistProofs,
  parseAllowlist,
} from './mint/allowlist.js'
export { mint, mintWithProof, mintWithVoucher } from './mint/mint.js'
export { getMintStatus, hasMinted, type MintStatus } from './mint/mint-status.js'
export { type PickFromSetOptions, pickFromSet } from './mint/pick-from-set.js'
export {
  decodeVoucher,
  encodeVoucher,
  parseVoucher,
  signVoucher,
  type Voucher,
  type VoucherTerms,
  voucherLink,
  voucherTypedData,
} from './mint/voucher.js'
export type { Problem } from './problems.js'
export { claimReward, getClaim, type RewardsClient, rewardsClient } from './rewards/client.js'
export type {
  Claim,
  DeliveryStatus,
  Reward,
  RewardFilter,
  RewardOutcome,
  RewardRequest,
  RewardStatus,
  RewardTokens,
} from './rewards/types.js'
export { type CreateSeasonOptions, createSeason, planSeason, type SeasonPlan } from './seasons/create-season.js'
export { getCurrentSeason, getSeason, getSeasons } from './seasons/get-seasons.js'
export {
  announceURIs,
  closeSeason,
  freezeMetadata,
  setAllowlistRoot,
  setBaseURI,
  setCurrentSeason,
  setMintWindow,
  setRoyalty,
  setSigner,
  unannouncedRanges,
} from './seasons/run-season.js'
export { type SeasonState, seasonState } from './seasons/season-state.js'
export { allPages, type PageOptions, type ServerClient, serverClient } from './server/client.js'
export { ServerError, type ServerOptions } from './server/request.js'
export type {
  IndexedHolding,
  IndexedSeason,
  IndexedToken,
  Movement,
  NamedPage,
  Page,
  ServerStatus,
} from './server/types.js'
export { type GetHoldersOptions, getHolders, type HolderBalance } from './tokens/get-holders.js'
export { type GetHoldingsOptions, getBalance, getHoldings, getTokenURI, type Holding } from './tokens/get-holdings.js'
export {
  burn,
  burnBatch,
  isApprovedForAll,
  setApprovalForAll,
  type TokenAmount,
  transfer,
  transferBatch,
} from './tokens/move-tokens.js'
export type {
  AllowlistEntry,
  AtBlock,
  FromBlock,
  MintRule,
  OnDiamond,
  OnSeason,
  OnSeasonId,
  Role,
  Season,
  SeasonSettings,
  TokenSet,
} from './types.js'
