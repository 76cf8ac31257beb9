import { StoaError } from '../../../../sdk/errors.js'
import { hasCode } from '../../../chain/code.js'
import type { DiamondConnection } from '../../../chain/diamond.js'
import { type Fork, withFork } from '../../../chain/fork.js'
import { COLLECTOR } from '../../../chain/fork-mint.js'
import { parseCount } from '../../../input/flag-values.js'
import { contractsOf } from '../../compile/load-build.js'
import { type Cut, cutCall, stepsOf } from '../../cut/cut.js'
import { deterministicAddress, deterministicCall } from '../../cut/deterministic.js'
import { blindRoutes } from '../../cut/foreign.js'
import { inUseSelector, modulesIn } from '../../cut/modules.js'
import { withChanges } from '../../cut/routes.js'
import { storedOwner } from '../actor.js'
import type { Survey } from '../plan.js'
import { type Actor, type Execution, execute } from './execute.js'
import { initEffects } from './init-effects.js'
import { type MintTrial, tryMints } from './mints.js'
import { tryAsOwner } from './owner-powers.js'
import { assertRoutes, cutOnceMore } from './routing.js'
import { type Change, changesOf, readState } from './state.js'
import { tryAsStranger } from './strangers.js'
import { findSubjects, type Subjects } from './subjects.js'
import { tryThroughSeason } from './through-season.js'
import { judge } from './verdict.js'

/** The flags of a rehearsal. */
export interface RehearsalOptions {
  /** How many balances to compare. */
  sample?: string | undefined
  /** The names of changes that are meant, besides those that the init declares. */
  expect?: readonly string[] | undefined
}

/** A rehearsal that passed. */
export interface Rehearsal extends Execution {
  blockNumber: number
  compared: { seasons: number; roleHolders: number; balances: number; ofBalances: number }
  /** All declared. */
  changes: Change[]
  mints: MintTrial[]
  triedAsStranger: number
  /** The functions that know nothing of seasons, and were tried through one that was offered each right. */
  triedThroughSeason: number
  /** What the owner could not do before the cut either. */
  ownerCannot: string[]
}

const DEFAULT_SAMPLE = '200'

/** What is rehearsed, and by whom. */
interface Stage extends Survey {
  cut: Cut
  actor: Actor
}

type Findings = Omit<Rehearsal, 'blockNumber' | 'compared'> & { failures: string[] }

/** Awaits a step after which, if it fails, there is nothing more to learn. */
async function must<Value>(fork: Fork, failure: string, step: Promise<Value>): Promise<Value> {
  try {
    return await step
  } catch (cause) {
    const message = `The rehearsal failed: ${failure}. ${fork.explain(cause as Error)}`
    throw new StoaError(message, { hint: (cause as StoaError).hint, cause })
  }
}

/** The mints that fail after the cut, and do not on a fork without it. */
async function brokenMints(fork: Fork, after: readonly MintTrial[]): Promise<Change[]> {
  const failed = after.filter(({ failure }) => failure)
  if (failed.length === 0) return []
  const before = await tryMints(fork, await storedOwner(fork))
  return failed
    .filter(({ where }) => !before.find((trial) => trial.where === where)?.failure)
    .map(({ where, failure }) => ({ name: 'mint', detail: `a mint in ${where} no longer works: ${failure}` }))
}

async function run(fork: Fork, { build, known, cut, actor }: Stage, subjects: Subjects): Promise<Findings> {
  for (const { name, bytecode } of cut.contracts) {
    if (await hasCode(fork, deterministicAddress(bytecode))) continue
    await must(fork, `${name} cannot be deployed`, fork.send(COLLECTOR, deterministicCall(bytecode)))
  }
  const routes = withChanges(cut.live.routes, cut)
  const staying = modulesIn(cut.live.routes, known).filter((module) => routes.has(inUseSelector(module)))
  const before = await readState(fork, subjects, staying)
  const beforeCut = await fork.anvil.snapshot()
  const call = cutCall(fork.diamond, cut)
  const inits = stepsOf(cut.init).map(({ address }) => address)
  const changes =
    inits.length > 0 ? await initEffects(fork, { owner: await storedOwner(fork), call, inits, known }) : []

  const execution = await must(fork, 'the cut does not go through', execute(fork, actor, call))
  await must(fork, 'the loupe does not show what was planned', assertRoutes(fork, routes))
  changes.push(...changesOf(before, await readState(fork, subjects, staying)))

  const owner = await storedOwner(fork)
  const lost = await tryAsOwner(fork)
  const mints = await tryMints(fork, owner)
  const arriving = [...cut.add, ...cut.replace]
  const { tried, failures } = await tryAsStranger(fork, { owner, routes: arriving, build, subjects })
  // A new facet may give a season the right that an older one honours.
  const blind = await blindRoutes(fork, build, routes.values())
  const isNew = blind.some(({ selector }) => arriving.some((route) => route.selector === selector))
  const throughSeason = await tryThroughSeason(fork, owner, isNew ? blind : [])
  await must(fork, 'the diamond could not be cut again', cutOnceMore(fork, owner, routes))

  await fork.anvil.revert({ id: beforeCut })
  const lostBefore = lost.length > 0 ? (await tryAsOwner(fork)).map(({ power }) => power) : []
  for (const { power, why } of lost) {
    if (!lostBefore.includes(power)) failures.push(`The owner can no longer ${power}. ${why}`)
  }
  changes.push(...throughSeason.changes, ...(await brokenMints(fork, mints)))
  const trials = { triedAsStranger: tried, triedThroughSeason: throughSeason.tried }
  return { ...execution, changes, mints, ...trials, ownerCannot: lost.map(({ power }) => power), failures }
}

/** Makes a cut on a fork of the chain, and throws unless the diamond is sound and all that changed was declared. */
export async function rehearse(
  connection: DiamondConnection,
  stage: Stage,
  options: RehearsalOptions,
): Promise<Rehearsal> {
  const { blockNumber } = stage.live
  const sampleSize = parseCount(options.sample ?? DEFAULT_SAMPLE, '--sample')
  connection.say(`Rehearsing on a fork of block ${blockNumber}…`)
  const subjects = await findSubjects({ ...connection, blockNumber }, sampleSize)
  const at = { blockNumber: stage.live.blockNumber, abi: contractsOf(stage.build).flatMap(({ abi }) => abi) }
  const { failures, ...findings } = await withFork(connection, at, (fork) => run(fork, stage, subjects))
  judge(failures, findings.changes, [...(stage.cut.init?.changes ?? []), ...(options.expect ?? [])])

  const { seasons, roles, sample, balances } = subjects
  const compared = { seasons: seasons.length, roleHolders: roles.length, balances: sample.length, ofBalances: balances }
  return { blockNumber: Number(blockNumber), compared, ...findings }
}
