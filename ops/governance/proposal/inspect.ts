import type { Address } from 'viem'
import { readDiamond } from '../../../sdk/chain/read.js'
import { RpcFault } from '../../../sdk/chain/rpc/fault.js'
import { StoaError } from '../../../sdk/errors.js'
import { readCutCall } from '../../../sdk/governance/cut-call.js'
import { describeCall } from '../../../sdk/governance/describe-call.js'
import { type AccountKind, describeAccount, identifyAccount } from '../../../sdk/governance/identify-account.js'
import type { ParsedProposalFile, ProposedCall } from '../../../sdk/governance/proposal-file.js'
import { hasKnownHashes } from '../../../sdk/governance/safe-hashes.js'
import { nameContracts, withInnerCalls } from '../../chain/change/name-contracts.js'
import { readProposal } from '../../chain/change/proposal-files.js'
import { type Connection, connect } from '../../chain/connect.js'
import { type DiamondConnection, findDiamond } from '../../chain/diamond.js'
import type { ChainOptions, SafeOptions } from '../../cli/chain-options.js'
import { parseAddress, parseNonce } from '../../input/flag-values.js'
import type { ModuleChanges } from '../cut/modules.js'
import { nameCode } from '../cut/name-code.js'
import { checkCall } from './check-call.js'
import { checkModuleCall } from './check-module-call.js'
import { type Signing, signingsOf } from './hashes.js'
import { type Simulation, simulateProposal } from './simulate.js'
import type { Warning } from './warning.js'

/** Options of {@link inspectProposal}. */
export interface InspectOptions extends ChainOptions, Omit<SafeOptions, 'out'> {}

/** What a signer needs to know of a proposal. */
export interface Inspection {
  file: ParsedProposalFile
  safe: Address
  account: AccountKind
  /** Which build the calls were read with, if they needed one. */
  build: string | undefined
  calls: (ProposedCall & { description: string[] })[]
  /** Those that each cut brings and takes away. */
  modules: ModuleChanges[]
  /** Empty if the nonce cannot be known. */
  signings: Signing[]
  simulation: Simulation
  warnings: Warning[]
}

function checkFile({ chainId, checksum, calls }: ParsedProposalFile, connection: Connection): Warning[] {
  const found: [boolean, Warning['code'], string][] = [
    [
      chainId !== connection.chainId,
      'wrong-chain',
      `The file is for chain ${chainId}, and the RPC is chain ${connection.chainId}. Safe's web app would load it all the same.`,
    ],
    [checksum === 'wrong', 'checksum', 'The checksum is wrong: the file was changed after it was written.'],
    [checksum === 'missing', 'checksum', 'The file has no checksum.'],
    [
      calls.some((call) => call.operation !== 0),
      'delegatecall',
      'The file asks for a delegatecall, which would hand the Safe to other code. No proposal needs one: do not sign.',
    ],
    [
      calls.some((call) => call.namesMethod),
      'misleading-encoding',
      'The file names a function beside its data. A page may show the name, but the data is what runs.',
    ],
    [
      calls.length > 1,
      'batch',
      "Safe's web app bundles several calls by a delegatecall to MultiSendCallOnly. Sign only if the wallet shows one of these sets of hashes.",
    ],
  ]
  return found.filter(([applies]) => applies).map(([, code, message]) => ({ code, message }))
}

function checkSafe(file: ParsedProposalFile, safe: Address, account: AccountKind): Warning[] {
  const messages = [
    file.safe !== undefined && file.safe !== safe && `The file was written for another Safe, ${file.safe}.`,
    account.kind !== 'safe' && `${safe} is not a Safe on this chain: it is ${describeAccount(account)}.`,
    account.kind === 'safe' &&
      !hasKnownHashes(account.version) &&
      'The Safe is older than 1.3.0, so these hashes do not hold for it.',
  ]
  return messages.filter((message) => message !== false).map((message) => ({ code: 'safe', message }))
}

/** `--nonce`, or else the file's while the Safe can still use it, or else the Safe's next. */
function pickNonce(
  asked: number | undefined,
  written: number | undefined,
  account: AccountKind,
  warnings: Warning[],
): number | undefined {
  const wanted = asked ?? written
  if (account.kind !== 'safe') return wanted
  if (wanted === undefined || wanted >= account.nonce) return wanted ?? account.nonce
  const message = `The Safe has used nonce ${wanted}, so this may have been executed already. Its next nonce is ${account.nonce}.`
  warnings.push({ code: 'nonce', message })
  return asked ?? account.nonce
}

/** A signer may have no record, or be on the wrong chain. The calls can be decoded all the same. */
async function diamondIfAny(
  connection: Connection,
  options: ChainOptions,
  warnings: Warning[],
): Promise<DiamondConnection | undefined> {
  if (options.diamond !== undefined) parseAddress(options.diamond, '--diamond')
  try {
    return await findDiamond(connection, options)
  } catch (error) {
    if (!(error instanceof StoaError) || error instanceof RpcFault) throw error
    const message = `${error.message} Give --diamond an address that you know from elsewhere than this file.`
    warnings.push({ code: 'no-diamond', message })
    return undefined
  }
}

async function checkAgainstDiamond(
  connection: DiamondConnection,
  calls: readonly ProposedCall[],
  warnings: Warning[],
): Promise<ModuleChanges[]> {
  const modules: ModuleChanges[] = []
  for (const call of withInnerCalls(calls)) {
    warnings.push(...(await checkModuleCall(connection, call)))
    const cut = call.to === connection.diamond && readCutCall(call.data)
    if (!cut) continue
    // Only a cut is worth loading the planner for.
    const { checkAgainstPlan } = await import('./check-plan.js')
    const checked = await checkAgainstPlan(connection, cut)
    warnings.push(...checked.warnings)
    modules.push(checked.modules)
  }
  return modules
}

/** Works out what a file would do from its bytes, the chain and this build. It believes nothing that the file says of itself. */
export async function inspectProposal(path: string, options: InspectOptions): Promise<Inspection> {
  const file = readProposal(path)
  const safe = options.safe === undefined ? file.safe : parseAddress(options.safe, '--safe')
  if (!safe) throw new StoaError(`${path} does not say which Safe it is for.`, { hint: 'Add --safe ADDRESS.' })
  const askedNonce = parseNonce(options)
  const connection = await connect(options)
  const { client } = connection

  const account = await identifyAccount(client, { address: safe })
  const warnings = [...checkFile(file, connection), ...checkSafe(file, safe, account)]
  const nonce = pickNonce(askedNonce, file.nonce, account, warnings)
  const found = await diamondIfAny(connection, options, warnings)
  const diamond = found?.diamond
  const names = await nameContracts({ ...connection, ...found, diamond }, { safe, calls: file.calls, nameCode })
  const cutCount = diamond && (await readDiamond(client, { diamond }, 'cutCount', []))
  warnings.push(...withInnerCalls(file.calls).flatMap((call) => checkCall(call, names, cutCount)))
  const modules = found ? await checkAgainstDiamond(found, file.calls, warnings) : []
  const simulation = await simulateProposal(client, safe, file.calls)
  if (!simulation.succeeds) warnings.push({ code: 'would-fail', message: simulation.message })

  // A wallet signs for the chain that the Safe is on, whichever the file names.
  const chainId = account.kind === 'safe' ? connection.chainId : file.chainId
  return {
    file,
    safe,
    account,
    build: names.build,
    calls: file.calls.map((call) => ({ ...call, description: describeCall(call, names) })),
    modules,
    signings: nonce === undefined ? [] : signingsOf(file.calls, { chainId, safe, nonce }),
    simulation,
    warnings: [...new Map(warnings.map((warning) => [warning.message, warning])).values()],
  }
}
