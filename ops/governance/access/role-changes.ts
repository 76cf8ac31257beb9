// What an account did with a role. Revoking the role undoes none of it.
import { type Address, type GetLogsReturnType, getAddress, type Hex, isAddressEqual } from 'viem'
import { explained } from '../../../sdk/chain/contract-error.js'
import { roleIds, seasonKinds } from '../../../sdk/chain/enums.js'
import { scanLogs } from '../../../sdk/chain/logs.js'
import { sentenceLines } from '../../../sdk/governance/call-sentences.js'
import { inParallel } from '../../../sdk/in-parallel.js'
import { fullDiamondAbi } from '../../../sdk/modules/abi.js'
import type { Role } from '../../../sdk/types.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { progress } from '../../cli/output.js'

/** One change that was made while the account had the role, and not by anyone else for certain. */
export interface RoleChange {
  /** The event that announced it. */
  event: string
  seasonId: number | undefined
  lines: string[]
  /** Whether nothing has replaced it since. */
  inForce: boolean
  /** Events name no caller. Where the transaction went to another contract, the account may have acted through it. */
  through: Address | undefined
  transaction: Hex
}

/** Each event that a role can cause, and the function whose words describe it. */
const CAUSED_BY = {
  operator: {
    SeasonCreated: 'createSeason',
    CurrentSeasonChanged: 'setCurrentSeason',
    SeasonClosed: 'closeSeason',
    SignerChanged: 'setSigner',
    AllowlistRootChanged: 'setAllowlistRoot',
    MintWindowChanged: 'setMintWindow',
    RoyaltyChanged: 'setRoyalty',
    BaseURIChanged: 'setBaseURI',
    MetadataFrozen: 'freezeMetadata',
    SaleSet: 'setSale',
    SaleEnded: 'endSale',
  },
  guardian: { Paused: 'pause', Unpaused: 'unpause' },
} as const

const NAMES = ['RoleGranted', 'RoleRevoked', ...Object.values(CAUSED_BY).flatMap(Object.keys)]
const events = fullDiamondAbi.filter((item) => item.type === 'event').filter(({ name }) => NAMES.includes(name))
const READS_AT_ONCE = 4

type Log = GetLogsReturnType<undefined, typeof events, true>[number]

const seasonIdOf = ({ args }: Log): number | undefined => ('seasonId' in args ? Number(args.seasonId) : undefined)

/** The same for two logs if the later replaces the earlier. */
function settingOf(log: Log): string {
  if (log.eventName === 'CurrentSeasonChanged') return 'current'
  if (log.eventName === 'SaleEnded') return `SaleSet ${seasonIdOf(log)}`
  return log.eventName in CAUSED_BY.guardian ? 'pause' : `${log.eventName} ${seasonIdOf(log)}`
}

function creationLines({
  seasonId,
  kind,
  settings,
}: Extract<Log, { eventName: 'SeasonCreated' }>['args']): string[] | undefined {
  const name = seasonKinds[kind]
  if (name === 'ERC721' || name === 'ERC721Editions') {
    return sentenceLines('createERC721Season', [settings, 0n, name === 'ERC721Editions'])
  }
  if (name !== 'ERC721Mirror') return sentenceLines('createSeason', [settings, 0n])
  const lines = sentenceLines('createMirror', [settings.name, settings.symbol, settings.signer, 0n]) ?? []
  return [...lines, `Only the owner can stop it: \`stoa season update ${seasonId} --minter none\``]
}

function linesOf(log: Log, functionName: string): string[] {
  if (log.eventName === 'SeasonCreated') return creationLines(log.args) ?? []
  // An event's arguments are its function's, in the same order.
  const { inputs } = events.find(({ name }) => name === log.eventName) as (typeof events)[number]
  const args = inputs.map(({ name }) => (log.args as Record<string, unknown>)[name])
  return sentenceLines(functionName, args) ?? []
}

/** The logs that the role can cause, from the times when the account had it. */
function whileHeld(logs: readonly Log[], role: Role, account: Address): Log[] {
  let held = false
  return logs.filter((log) => {
    if (log.eventName !== 'RoleGranted' && log.eventName !== 'RoleRevoked')
      return held && log.eventName in CAUSED_BY[role]
    if (log.args.role === roleIds[role] && isAddressEqual(log.args.account, account))
      held = log.eventName === 'RoleGranted'
    return false
  })
}

/** Oldest first. */
export async function changesBy(connection: DiamondConnection, role: Role, account: Address): Promise<RoleChange[]> {
  const { client, diamond, fromBlock } = connection
  const logs = await scanLogs(client, { address: diamond, events, fromBlock, onProgress: progress('Blocks read') })
  const latest = new Map(logs.map((log) => [settingOf(log), log]))
  const candidates = whileHeld(logs, role, account)
  const changes: (RoleChange | undefined)[] = []

  await inParallel(candidates.length, READS_AT_ONCE, async (index) => {
    const log = candidates[index] as Log
    // A guardian's events do name their caller.
    const { from, to } =
      'account' in log.args
        ? { from: log.args.account, to: diamond }
        : await explained(client.getTransaction({ hash: log.transactionHash }))
    const direct = to !== null && isAddressEqual(to, diamond)
    if (direct && !isAddressEqual(from, account)) return
    changes[index] = {
      event: log.eventName,
      seasonId: seasonIdOf(log),
      lines: linesOf(log, (CAUSED_BY[role] as Record<string, string>)[log.eventName] ?? ''),
      inForce: latest.get(settingOf(log)) === log,
      through: direct || (to !== null && isAddressEqual(to, account)) ? undefined : getAddress(to ?? from),
      transaction: log.transactionHash,
    }
  })
  return changes.filter((change) => change !== undefined)
}

/** What a person needs of them: those that are still in force. */
export function describeChanges(changes: readonly RoleChange[]): string {
  const list = (title: string, some: readonly RoleChange[]): string[] =>
    some.length === 0
      ? []
      : [
          title,
          ...some.flatMap(({ lines, through }) => [
            `  ${lines[0]}${through ? ` (through ${through})` : ''}`,
            ...lines.slice(1).map((line) => `    ${line}`),
          ]),
        ]
  const inForce = changes.filter((change) => change.inForce)
  if (inForce.length === 0) return 'No setting that it changed with that role is in force.'
  return [
    ...list(
      'It made these changes, which stay in force:',
      inForce.filter(({ through }) => !through),
    ),
    ...list(
      'These went through a contract while it had the role, so they may be its doing too:',
      inForce.filter(({ through }) => through),
    ),
    'If its key was stolen, undo them with `stoa season update`, `season set-current`, `sale set`, `pause` or `unpause`.',
  ].join('\n')
}
