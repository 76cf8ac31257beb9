// The public SDK. What is exported here keeps working in every later release, so helpers are left out:
// app/ and ops/ import those from their own files.
export type { DiamondStatus, RoleHolder } from './access/get-access.js'
export { type AppConfig, parseAppConfig } from './app-config.js'
export { ContractError, explainError } from './chain/contract-error.js'
export { roleIds } from './chain/enums.js'
export { RpcFault } from './chain/rpc/fault.js'
export { type RpcTransportOptions, rpcTransport } from './chain/rpc/transport.js'
export type { Call, SigningClient, Write } from './chain/write.js'
export {
  acceptOwnership,
  airdrop,
  allPages,
  announceURIs,
  batchGas,
  batchResults,
  batchSize,
  batchTypedData,
  buildAllowlist,
  buildSaleAllowlist,
  burn,
  burnBatch,
  buy,
  buyNext,
  cancelOperation,
  claimReward,
  closeSeason,
  createMirror,
  createProposal,
  createSeason,
  describeCall,
  encodeVoucher,
  endSale,
  freezeMetadata,
  gatewayReader,
  gatewayUrl,
  getAllowlistProofs,
  getArtworkURI,
  getBalance,
  getClaim,
  getCurrentSeason,
  getERC721Token,
  getHolders,
  getHoldings,
  getImageLevels,
  getLevel,
  getMintStatus,
  getModules,
  getOperationState,
  getProceeds,
  getRights,
  getRoleHolders,
  getSafeHashes,
  getSale,
  getSaleAllowance,
  getSeason,
  getSeasons,
  getStatus,
  getTokenURI,
  getUnmintedIds,
  getUnsoldIds,
  grantRole,
  hasMinted,
  identifyAccount,
  inspectMetadata,
  isApprovedForAll,
  isOffered,
  isOnchain,
  levelTypedData,
  levelUri,
  mint,
  mintBatchWithVoucher,
  mintInMirror,
  mintWithProof,
  mintWithVoucher,
  packContent,
  parseIpfsLocation,
  pause,
  payOut,
  payoutsIn,
  pickFromSet,
  planMirror,
  planSeason,
  previewAirdrop,
  previewBatch,
  priceSteps,
  purchaseIn,
  raiseLevel,
  readTokenMetadata,
  revokeRole,
  rewardsClient,
  saleState,
  seasonSettings,
  seasonState,
  sendCall,
  serverClient,
  setAllowlistRoot,
  setApprovalForAll,
  setBaseURI,
  setContent,
  setCurrentSeason,
  setMintWindow,
  setMirrorMinter,
  setPayees,
  setRoyalty,
  setSale,
  setSigner,
  showLevel,
  signBatch,
  signLevel,
  signVoucher,
  simulateCall,
  skippedInAirdrop,
  transfer,
  transferBatch,
  transferOwnership,
  unannouncedRanges,
  unpause,
  uploadContent,
  verifyMetadata,
  voucherLink,
  voucherTypedData,
  withOnchain,
} from './checked.js'
export { StoaError } from './errors.js'
export {
  bridgeModuleAbi,
  diamondAbi,
  erc721ModuleAbi,
  erc721SeasonAbi,
  mirrorAbi,
  onchainModuleAbi,
  onchainSeasonAbi,
  saleAbi,
  salesModuleAbi,
  seasonAbi,
} from './generated/abi.js'
export type { CreateProposalOptions, Proposal, ProposalStep } from './governance/create-proposal.js'
export type { DescribeCallOptions } from './governance/describe-call.js'
export type { AccountKind, SafeAccount, TimelockAccount } from './governance/identify-account.js'
export {
  type ParsedProposalFile,
  type ProposalFile,
  type ProposedCall,
  parseProposalFile,
} from './governance/proposal-file.js'
export type { SafeHashes, SafeTransaction } from './governance/safe-hashes.js'
export type { OperationState } from './governance/timelock.js'
export type { GatewayOptions } from './metadata/gateway.js'
export type { IdRange, NamedSet } from './metadata/ids.js'
export type { MetadataFolder } from './metadata/inspect.js'
export { GatewayError, type IpfsReader } from './metadata/reader.js'
export type { SeasonChoices } from './metadata/settings.js'
export type { TokenAttribute, TokenMetadata } from './metadata/token.js'
export type { Verification, VerifyOptions } from './metadata/verify.js'
export type { AirdropOptions, AirdropResult, AirdropRow } from './mint/airdrop.js'
export { type Allowlist, type AllowlistProof, parseAllowlist } from './mint/allowlist.js'
export { type Batch, type BatchTerms, parseBatch } from './mint/batch.js'
export { type BatchGasOptions, lacksGas } from './mint/batch-gas.js'
export type { BatchResult } from './mint/mint-batch.js'
export type { MintStatus } from './mint/mint-status.js'
export type { PickFromSetOptions } from './mint/pick-from-set.js'
export { decodeVoucher, parseVoucher, type Voucher, type VoucherTerms } from './mint/voucher.js'
export type { CreateMirrorOptions } from './modules/bridge.js'
export type { ERC721Token } from './modules/erc721.js'
export type { ModuleName } from './modules/live.js'
export type { Artwork, OnchainImage } from './modules/onchain/artwork.js'
export type { Content } from './modules/onchain/content-writer.js'
export type { LevelTerms, SignedLevel, TokenLevel } from './modules/onchain/levels.js'
export type { OnchainSeason } from './modules/onchain/pack.js'
export type { Problem } from './problems.js'
export type { RewardsClient } from './rewards/client.js'
export type {
  Claim,
  DeliveryStatus,
  LevelRaise,
  LevelRequest,
  LevelStatus,
  Reward,
  RewardFilter,
  RewardOutcome,
  RewardRequest,
  RewardStatus,
  RewardTokens,
} from './rewards/types.js'
export type { BuyOptions, Purchase } from './sales/buy.js'
export type { Payout } from './sales/run-sale.js'
export type { PriceStep } from './sales/timetable.js'
export type { Payee, Proceeds, Sale, SaleStage, SaleState, SaleTerms } from './sales/types.js'
export type { CreateSeasonOptions, SeasonPlan } from './seasons/create-season.js'
export type { SeasonState } from './seasons/season-state.js'
export type { PageOptions, ServerClient } from './server/client.js'
export { ServerError, type ServerOptions } from './server/request.js'
export type {
  IndexedHolding,
  IndexedPayout,
  IndexedPurchase,
  IndexedSale,
  IndexedSeason,
  IndexedToken,
  Movement,
  NamedPage,
  Page,
  ServerStatus,
} from './server/types.js'
export type { GetHoldersOptions, HolderBalance } from './tokens/get-holders.js'
export type { GetHoldingsOptions, Holding } from './tokens/get-holdings.js'
export type { TokenAmount } from './tokens/move-tokens.js'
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
  SeasonKind,
  SeasonSettings,
  TokenId,
  TokenSet,
} from './types.js'
