// The public SDK. What is exported here keeps working in every later release.
export * from './access/get-access.js'
export * from './access/govern.js'
export { readAddress } from './address.js'
export { type AppConfig, parseAppConfig } from './app-config.js'
export { ContractError, explainError } from './chain/contract-error.js'
export { roleIds } from './chain/enums.js'
export { type Call, type SigningClient, sendCall, simulateCall, type Write } from './chain/write.js'
export { StoaError } from './errors.js'
export { formatCount, formatDuration } from './format.js'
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
  describeAccount,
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
export * from './metadata/index.js'
export * from './mint/airdrop.js'
export * from './mint/allowlist.js'
export * from './mint/mint.js'
export * from './mint/mint-status.js'
export * from './mint/pick-from-set.js'
export * from './mint/voucher.js'
export * from './seasons/create-season.js'
export * from './seasons/get-seasons.js'
export * from './seasons/run-season.js'
export * from './seasons/season-state.js'
export * from './tokens/get-holders.js'
export * from './tokens/get-holdings.js'
export * from './tokens/move-tokens.js'
export type * from './types.js'
