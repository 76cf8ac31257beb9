import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { packageRoot } from '../ops/package-root.js'
import * as sdk from './index.js'

const read = (path) => readFileSync(join(packageRoot, path), 'utf8')
const names = (text) => text.trim().split(/\s+/)

// Programs import these. Add to the lists, and never take from them.
const VALUES = names(`
  acceptOwnership airdrop announceURIs buildAllowlist burn burnBatch cancelOperation closeSeason ContractError
  createProposal createSeason decodeVoucher describeCall diamondAbi encodeVoucher explainError freezeMetadata
  GatewayError gatewayReader gatewayUrl getAllowlistProofs getBalance getCurrentSeason getHolders getHoldings
  getMintStatus getOperationState getRights getRoleHolders getSafeHashes getSeason getSeasons getStatus getTokenURI
  grantRole hasMinted identifyAccount inspectMetadata isApprovedForAll mint mintWithProof mintWithVoucher
  parseAllowlist parseAppConfig parseIpfsLocation parseProposalFile parseVoucher pause pickFromSet planSeason
  previewAirdrop readTokenMetadata revokeRole roleIds seasonAbi seasonSettings seasonState sendCall setAllowlistRoot
  setApprovalForAll setBaseURI setCurrentSeason setMintWindow setRoyalty setSigner signVoucher simulateCall
  skippedInAirdrop StoaError transfer transferBatch transferOwnership unannouncedRanges unpause verifyMetadata
  voucherLink voucherTypedData
`)
const TYPES = names(`
  AccountKind AirdropOptions AirdropResult AirdropRow Allowlist AllowlistEntry AllowlistProof AppConfig AtBlock Call
  CreateProposalOptions CreateSeasonOptions DescribeCallOptions DiamondStatus FromBlock GatewayOptions
  GetHoldersOptions GetHoldingsOptions HolderBalance Holding IdRange IpfsReader MetadataFolder MintRule MintStatus
  NamedSet OnDiamond OnSeason OnSeasonId OperationState ParsedProposalFile PickFromSetOptions Problem Proposal
  ProposalFile ProposalStep ProposedCall Role RoleHolder SafeAccount SafeHashes SafeTransaction Season SeasonChoices
  SeasonPlan SeasonSettings SeasonState SigningClient TimelockAccount TokenAmount TokenAttribute TokenMetadata
  TokenSet Verification VerifyOptions Voucher VoucherTerms Write
`)

test('the SDK exports each released value, and no other', () => {
  assert.deepEqual(Object.keys(sdk).sort(), VALUES.toSorted())
})

test('the SDK exports each released type, and no other', () => {
  const source = read('sdk/index.ts')
  assert.doesNotMatch(source, /export (type )?\*/, 'Exports are listed by name.')
  const listed = [...source.matchAll(/export (?:type )?\{([^}]*)\}/g)].flatMap(([, list]) =>
    list.match(/\w+(?=,|\s*$)/g),
  )
  assert.deepEqual(listed.filter((name) => !(name in sdk)).sort(), TYPES.toSorted())
})

test('the manual names every export', () => {
  const manual = read('docs/integrating.md') + read('docs/proposals.md')
  assert.deepEqual(
    [...VALUES, ...TYPES].filter((name) => !manual.includes(`\`${name}\``)),
    [],
  )
})
