// Calls that move money or the right to mint. Their bytes say what will be, and the chain says what they replace.
import { type Address, decodeFunctionData, zeroAddress } from 'viem'
import { ContractError } from '../../../sdk/chain/contract-error.js'
import { readDiamond } from '../../../sdk/chain/read.js'
import type { Call } from '../../../sdk/chain/write.js'
import { decodeCall, functionIn } from '../../../sdk/governance/decode-call.js'
import { describeAccount, identifyAccount } from '../../../sdk/governance/identify-account.js'
import { fullDiamondAbi } from '../../../sdk/modules/abi.js'
import { getProceeds, getSale } from '../../../sdk/sales/get-sale.js'
import { payeeLines, termsLines } from '../../../sdk/sales/sale-words.js'
import type { Payee } from '../../../sdk/sales/types.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { hasUnfinishedSale } from '../../chain/unfinished-sale.js'
import { payeeCautions } from '../../sales/cautions.js'
import type { Warning } from './warning.js'

/** An earlier call of the file may be what creates the season. If not, the simulation fails. */
function nothingYet(error: unknown): undefined {
  if (error instanceof ContractError) return undefined
  throw error
}

async function kindOf({ client }: DiamondConnection, address: Address): Promise<string> {
  return describeAccount(await identifyAccount(client, { address }))
}

async function payeeChange(at: DiamondConnection, seasonId: number, payees: readonly Payee[]): Promise<Warning[]> {
  const proceeds = await getProceeds(at.client, { diamond: at.diamond, seasonId }).catch(nothingYet)
  const before = payeeLines(proceeds?.payees ?? [])
  const after = payeeLines(payees)
  const kinds = await Promise.all(payees.map(({ account }) => kindOf(at, account)))
  const lines = [
    `It sets who is paid by season ${seasonId}.`,
    ...after.map((line, index) => `${before.includes(line) ? 'Stays' : 'New  '} ${line}, ${kinds[index]}`),
    ...before.filter((line) => !after.includes(line)).map((line) => `Goes  ${line}`),
  ]
  return [lines.join('\n  '), ...(await payeeCautions(at, payees))].map((message) => ({
    code: 'payee-change',
    message,
  }))
}

async function saleChange({ client, diamond }: DiamondConnection, seasonId: number): Promise<Warning[]> {
  const old = await getSale(client, { diamond, seasonId }).catch(nothingYet)
  if (!old?.stages.length) return []
  const lines = [`It replaces these terms of season ${seasonId}:`, ...termsLines(old)]
  return [{ code: 'sale-change', message: lines.join('\n  ') }]
}

async function saleStop(at: DiamondConnection, seasonId: number): Promise<Warning[]> {
  if (!(await hasUnfinishedSale(at, seasonId).catch(nothingYet))) return []
  return [{ code: 'sale-change', message: `It stops the sale of season ${seasonId}, which is not over.` }]
}

/** Only the current season sells. `next` is absent for one that is yet to be created. */
async function leaving(at: DiamondConnection, next?: bigint): Promise<Warning[]> {
  const [current] = (await readDiamond(at.client, at, 'currentSeason', []).catch(nothingYet)) ?? []
  return !current || current === next ? [] : saleStop(at, Number(current))
}

async function minterChange(at: DiamondConnection, minter: Address): Promise<Warning[]> {
  if (minter === zeroAddress) return []
  const message = `It lets ${minter}, ${await kindOf(at, minter)}, mint in a mirror. That must be the bridge's contract.`
  return [{ code: 'minter-change', message }]
}

/** What a call changes of a sale, of its payees or of a mirror's minter. */
export async function checkModuleCall(at: DiamondConnection, { to, data }: Call): Promise<Warning[]> {
  if (to !== at.diamond || !decodeCall(data, functionIn(fullDiamondAbi, data.slice(0, 10)))) return []
  const { functionName, args } = decodeFunctionData({ abi: fullDiamondAbi, data })
  switch (functionName) {
    case 'setPayees':
      return payeeChange(at, Number(args[0]), args[1])
    case 'setSale':
      return saleChange(at, Number(args[0]))
    case 'setSaleAndPayees':
      return [...(await saleChange(at, Number(args[0]))), ...(await payeeChange(at, Number(args[0]), args[2]))]
    case 'closeSeason':
      return saleStop(at, Number(args[0]))
    case 'setCurrentSeason':
      return leaving(at, args[0])
    case 'createSeason':
    case 'createERC721Season':
    case 'createOnchainSeason':
      return leaving(at)
    case 'createMirror':
      return minterChange(at, args[2])
    case 'setMirrorMinter':
      return minterChange(at, args[1])
    default:
      return []
  }
}
