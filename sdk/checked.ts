// The public functions, each with a check of its arguments. The rules are in options/rules.ts.
import * as access from './access/get-access.js'
import * as govern from './access/govern.js'
import * as calls from './chain/write.js'
import * as proposals from './governance/create-proposal.js'
import * as words from './governance/describe-call.js'
import * as accounts from './governance/identify-account.js'
import * as hashes from './governance/safe-hashes.js'
import * as timelock from './governance/timelock.js'
import * as gateway from './metadata/gateway.js'
import * as inspect from './metadata/inspect.js'
import * as location from './metadata/location.js'
import * as settings from './metadata/settings.js'
import * as token from './metadata/token.js'
import * as verify from './metadata/verify.js'
import * as airdrops from './mint/airdrop.js'
import * as allowlists from './mint/allowlist.js'
import * as batches from './mint/batch.js'
import * as gas from './mint/batch-gas.js'
import * as mints from './mint/mint.js'
import * as batchMints from './mint/mint-batch.js'
import * as status from './mint/mint-status.js'
import * as sets from './mint/pick-from-set.js'
import * as vouchers from './mint/voucher.js'
import * as bridge from './modules/bridge.js'
import * as erc721 from './modules/erc721.js'
import * as modules from './modules/live.js'
import * as levels from './modules/onchain/levels.js'
import * as contentLinks from './modules/onchain/location.js'
import * as packing from './modules/onchain/pack.js'
import * as contents from './modules/onchain/publish.js'
import * as contentReaders from './modules/onchain/reader.js'
import { checked } from './options/check.js'
import * as rewards from './rewards/client.js'
import * as saleLists from './sales/allowlist.js'
import * as purchases from './sales/buy.js'
import * as sales from './sales/get-sale.js'
import * as selling from './sales/run-sale.js'
import * as timetable from './sales/timetable.js'
import * as create from './seasons/create-season.js'
import * as seasons from './seasons/get-seasons.js'
import * as run from './seasons/run-season.js'
import * as state from './seasons/season-state.js'
import * as server from './server/client.js'
import * as holders from './tokens/get-holders.js'
import * as holdings from './tokens/get-holdings.js'
import * as moves from './tokens/move-tokens.js'

const READER = 'client'
const WRITER = 'client:wallet'
const SIGNER = 'signer:signingAccount'

export const getRights = checked('getRights', access.getRights, READER, '{diamond account blockNumber?}')
export const getRoleHolders = checked(
  'getRoleHolders',
  access.getRoleHolders,
  READER,
  '{diamond fromBlock? blockNumber?}',
)
export const getStatus = checked('getStatus', access.getStatus, READER, '{diamond blockNumber?}')
export const getModules = checked('getModules', modules.getModules, READER, '{diamond blockNumber?}')
export const acceptOwnership = checked('acceptOwnership', govern.acceptOwnership, WRITER, '{diamond}')
export const grantRole = checked('grantRole', govern.grantRole, WRITER, '{diamond role account}')
export const pause = checked('pause', govern.pause, WRITER, '{diamond}')
export const revokeRole = checked('revokeRole', govern.revokeRole, WRITER, '{diamond role account}')
export const transferOwnership = checked('transferOwnership', govern.transferOwnership, WRITER, '{diamond newOwner}')
export const unpause = checked('unpause', govern.unpause, WRITER, '{diamond}')

export const sendCall = checked('sendCall', calls.sendCall, WRITER, '{to:address data value? gas? spareGas? onSent?}')
export const simulateCall = checked(
  'simulateCall',
  calls.simulateCall,
  READER,
  '{to:address data from:address gas? value?}',
)

export const createProposal = checked('createProposal', proposals.createProposal, READER, '{safe calls name? nonce?}')
export const describeCall = checked('describeCall', words.describeCall, '{to:address data value?}')
export const identifyAccount = checked('identifyAccount', accounts.identifyAccount, READER, '{address}')
export const getSafeHashes = checked(
  'getSafeHashes',
  hashes.getSafeHashes,
  '{chainId safe nonce to data value? operation?}',
)
export const cancelOperation = checked('cancelOperation', timelock.cancelOperation, WRITER, '{timelock id:hash}')
export const getOperationState = checked('getOperationState', timelock.getOperationState, READER, '{timelock id:hash}')

export const gatewayReader = checked(
  'gatewayReader',
  gateway.gatewayReader,
  '{url:text timeoutMs:number? attempts:number? pauseMs:number? fetch?}',
)
export const inspectMetadata = checked('inspectMetadata', inspect.inspectMetadata, 'reader', 'location')
export const gatewayUrl = checked('gatewayUrl', location.gatewayUrl, 'gateway:text', 'uri')
export const parseIpfsLocation = checked('parseIpfsLocation', location.parseIpfsLocation, 'location')
export const seasonSettings = checked('seasonSettings', settings.seasonSettings, 'folder')
export const readTokenMetadata = checked('readTokenMetadata', token.readTokenMetadata, 'reader', 'uri')
export const verifyMetadata = checked('verifyMetadata', verify.verifyMetadata, 'reader', 'folder')

export const airdrop = checked('airdrop', airdrops.airdrop, WRITER, '{diamond seasonId rows}')
export const previewAirdrop = checked(
  'previewAirdrop',
  airdrops.previewAirdrop,
  READER,
  '{diamond seasonId rows from:address gas?}',
)
export const skippedInAirdrop = checked('skippedInAirdrop', airdrops.skippedInAirdrop, 'receipt')
export const buildAllowlist = checked('buildAllowlist', allowlists.buildAllowlist, 'entries')
export const getAllowlistProofs = checked(
  'getAllowlistProofs',
  allowlists.getAllowlistProofs,
  'allowlist',
  'account:address',
)
export const batchTypedData = checked('batchTypedData', batches.batchTypedData, '{chainId season rows deadline}')
export const signBatch = checked('signBatch', batches.signBatch, SIGNER, '{chainId season rows deadline}')
export const batchGas = checked('batchGas', gas.batchGas, '{rows:small hasSets:flag kind? hooks?}')
export const batchSize = checked('batchSize', gas.batchSize, '{gas hasSets:flag kind? hooks?}')
export const mint = checked('mint', mints.mint, WRITER, '{season ids}')
export const mintWithProof = checked('mintWithProof', mints.mintWithProof, WRITER, '{season account ids proof}')
export const mintWithVoucher = checked(
  'mintWithVoucher',
  mints.mintWithVoucher,
  WRITER,
  '{season account ids deadline signature}',
)
export const batchResults = checked('batchResults', batchMints.batchResults, 'receipt', '{diamond season rows}')
export const mintBatchWithVoucher = checked(
  'mintBatchWithVoucher',
  batchMints.mintBatchWithVoucher,
  WRITER,
  '{season rows deadline signature}',
)
export const previewBatch = checked(
  'previewBatch',
  batchMints.previewBatch,
  READER,
  '{season rows deadline signature from:address gas?}',
)
export const getMintStatus = checked('getMintStatus', status.getMintStatus, READER, '{season account id blockNumber?}')
export const hasMinted = checked('hasMinted', status.hasMinted, READER, '{season account id blockNumber?}')
export const pickFromSet = checked('pickFromSet', sets.pickFromSet, '{secret season set account remaining?}')
export const encodeVoucher = checked('encodeVoucher', vouchers.encodeVoucher, 'voucher')
export const signVoucher = checked('signVoucher', vouchers.signVoucher, SIGNER, '{chainId season account ids deadline}')
export const voucherLink = checked('voucherLink', vouchers.voucherLink, 'appUrl', 'voucher')
export const voucherTypedData = checked(
  'voucherTypedData',
  vouchers.voucherTypedData,
  '{chainId season account ids deadline}',
)

const LEVEL = 'season id:small level:small'
export const getLevel = checked('getLevel', levels.getLevel, READER, '{season id:small blockNumber?}')
export const levelTypedData = checked('levelTypedData', levels.levelTypedData, `{chainId ${LEVEL} deadline}`)
export const raiseLevel = checked('raiseLevel', levels.raiseLevel, WRITER, `{${LEVEL} deadline signature}`)
export const showLevel = checked('showLevel', levels.showLevel, WRITER, `{${LEVEL}}`)
export const signLevel = checked('signLevel', levels.signLevel, SIGNER, `{chainId ${LEVEL} deadline}`)
export const isOnchain = checked('isOnchain', contentLinks.isOnchain, 'baseUri')
export const levelUri = checked('levelUri', contentLinks.levelUri, 'baseUri', 'id:small', 'level:small')
export const packContent = checked(
  'packContent',
  packing.packContent,
  '{firstId:small tokens:artworks collection description:object}',
)
export const setContent = checked('setContent', contents.setContent, WRITER, '{diamond seasonId baseUri}')
export const uploadContent = checked('uploadContent', contents.uploadContent, WRITER, '{diamond content onProgress?}')
export const getImageLevels = checked(
  'getImageLevels',
  contentReaders.getImageLevels,
  READER,
  '{diamond baseUri id:small}',
)
export const withOnchain = checked('withOnchain', contentReaders.withOnchain, 'other:anyReader', 'client', '{diamond}')

export const claimReward = checked('claimReward', rewards.claimReward, 'server', '{code account:text}')
export const getClaim = checked('getClaim', rewards.getClaim, 'server', '{code}')
export const rewardsClient = checked('rewardsClient', rewards.rewardsClient, '{url apiKey timeoutMs:number? fetch?}')

export const createSeason = checked('createSeason', create.createSeason, WRITER, '{diamond settings edition?}')
export const planSeason = checked('planSeason', create.planSeason, READER, '{diamond baseUri kind?}')
export const getCurrentSeason = checked('getCurrentSeason', seasons.getCurrentSeason, READER, '{diamond blockNumber?}')
export const getSeason = checked('getSeason', seasons.getSeason, READER, '{diamond seasonId blockNumber?}')
export const getSeasons = checked('getSeasons', seasons.getSeasons, READER, '{diamond blockNumber?}')
export const announceURIs = checked('announceURIs', run.announceURIs, WRITER, '{diamond seasonId from:whole to:whole}')
export const closeSeason = checked('closeSeason', run.closeSeason, WRITER, '{diamond seasonId}')
export const freezeMetadata = checked('freezeMetadata', run.freezeMetadata, WRITER, '{diamond seasonId}')
export const setAllowlistRoot = checked('setAllowlistRoot', run.setAllowlistRoot, WRITER, '{diamond seasonId root}')
export const setBaseURI = checked('setBaseURI', run.setBaseURI, WRITER, '{diamond seasonId baseUri}')
export const setCurrentSeason = checked('setCurrentSeason', run.setCurrentSeason, WRITER, '{diamond seasonId}')
export const setMintWindow = checked('setMintWindow', run.setMintWindow, WRITER, '{diamond seasonId opens? closes?}')
export const setRoyalty = checked('setRoyalty', run.setRoyalty, WRITER, '{diamond seasonId receiver bps}')
export const setSigner = checked('setSigner', run.setSigner, WRITER, '{diamond seasonId signer}')
export const unannouncedRanges = checked(
  'unannouncedRanges',
  run.unannouncedRanges,
  '{firstId:small lastId:small kind?}',
)
export const seasonState = checked('seasonState', state.seasonState, 'season:object', '{paused now}')

export const allPages = checked('allPages', server.allPages, 'read')
export const serverClient = checked('serverClient', server.serverClient, '{url timeoutMs:number? fetch?}')

export const getHolders = checked(
  'getHolders',
  holders.getHolders,
  READER,
  '{season fromBlock? blockNumber? onProgress?}',
)
export const getBalance = checked('getBalance', holdings.getBalance, READER, '{season account id blockNumber?}')
export const getHoldings = checked(
  'getHoldings',
  holdings.getHoldings,
  READER,
  '{diamond account seasonId? blockNumber?}',
)
export const getTokenURI = checked('getTokenURI', holdings.getTokenURI, READER, '{season id blockNumber?}')
export const getArtworkURI = checked('getArtworkURI', holdings.getArtworkURI, READER, '{season id blockNumber?}')
export const burn = checked('burn', moves.burn, WRITER, '{season account id amount? kind?}')
export const burnBatch = checked('burnBatch', moves.burnBatch, WRITER, '{season account tokens}')
export const isApprovedForAll = checked(
  'isApprovedForAll',
  moves.isApprovedForAll,
  READER,
  '{season account operator blockNumber?}',
)
export const setApprovalForAll = checked(
  'setApprovalForAll',
  moves.setApprovalForAll,
  WRITER,
  '{season operator approved}',
)
export const transfer = checked('transfer', moves.transfer, WRITER, '{season from to id amount? data? kind?}')
export const transferBatch = checked('transferBatch', moves.transferBatch, WRITER, '{season from to tokens data?}')

export const getERC721Token = checked('getERC721Token', erc721.getERC721Token, READER, '{season id blockNumber?}')
export const getUnmintedIds = checked(
  'getUnmintedIds',
  erc721.getUnmintedIds,
  READER,
  '{season from:whole to:whole blockNumber?}',
)
export const createMirror = checked(
  'createMirror',
  bridge.createMirror,
  WRITER,
  '{diamond name symbol minter edition?}',
)
export const mintInMirror = checked('mintInMirror', bridge.mintInMirror, WRITER, '{season to id uri}')
export const planMirror = checked('planMirror', bridge.planMirror, READER, '{diamond name symbol minter}')
export const setMirrorMinter = checked('setMirrorMinter', bridge.setMirrorMinter, WRITER, '{diamond seasonId minter}')

export const buildSaleAllowlist = checked('buildSaleAllowlist', saleLists.buildSaleAllowlist, 'accounts')
export const buy = checked('buy', purchases.buy, WRITER, '{season ids value:wei proof?}')
export const buyNext = checked('buyNext', purchases.buyNext, WRITER, '{season count:small value:wei proof?}')
export const purchaseIn = checked('purchaseIn', purchases.purchaseIn, 'receipt', '{diamond}')
export const getProceeds = checked('getProceeds', sales.getProceeds, READER, '{diamond seasonId blockNumber?}')
export const getSale = checked('getSale', sales.getSale, READER, '{diamond seasonId blockNumber?}')
export const getSaleAllowance = checked(
  'getSaleAllowance',
  sales.getSaleAllowance,
  READER,
  '{diamond seasonId stage account blockNumber?}',
)
export const getUnsoldIds = checked('getUnsoldIds', sales.getUnsoldIds, READER, '{season sale:offer blockNumber?}')
export const endSale = checked('endSale', selling.endSale, WRITER, '{diamond seasonId}')
export const payOut = checked('payOut', selling.payOut, WRITER, '{diamond seasonId payee:account?}')
export const payoutsIn = checked('payoutsIn', selling.payoutsIn, 'receipt', '{diamond}')
export const setPayees = checked('setPayees', selling.setPayees, WRITER, '{diamond seasonId payees}')
export const setSale = checked('setSale', selling.setSale, WRITER, '{diamond seasonId terms payees?}')
export const isOffered = checked('isOffered', timetable.isOffered, 'sale:offer', 'id:small')
export const priceSteps = checked('priceSteps', timetable.priceSteps, 'stage')
export const saleState = checked('saleState', timetable.saleState, 'sale', '{now unsold:small?}')
