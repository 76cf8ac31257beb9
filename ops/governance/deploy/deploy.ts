import { randomBytes } from 'node:crypto'
import { type Address, encodeDeployData, type Hex, toHex } from 'viem'
import { pinBlock } from '../../../sdk/chain/read.js'
import { simulateCalls } from '../../../sdk/chain/simulate-calls.js'
import { StoaError } from '../../../sdk/errors.js'
import { describeAccount, identifyAccount } from '../../../sdk/governance/identify-account.js'
import type { Outcome } from '../../chain/change/types.js'
import { dryRunOutcome, sentOutcome } from '../../chain/change/write.js'
import { hasCode } from '../../chain/code.js'
import { confirm } from '../../chain/confirm.js'
import { type Connection, connect } from '../../chain/connect.js'
import { deadRecord } from '../../chain/diamond.js'
import { assertCanPay } from '../../chain/funds.js'
import { type DeploymentRecord, readRecord, recordPath, writeRecord } from '../../chain/record.js'
import { openSender } from '../../chain/sender.js'
import type { RpcOptions, SendOptions } from '../../cli/chain-options.js'
import { warn } from '../../cli/output.js'
import { parseAddress } from '../../input/flag-values.js'
import { withOurModules } from '../compile/config.js'
import { readKnownCode, recordLayouts } from '../compile/known-code.js'
import { type Build, type Contract, contractsOf, loadBuild } from '../compile/load-build.js'
import { checkBuild } from '../compile/storage/check.js'
import { type Init, initsOf, toFacetCuts } from '../cut/cut.js'
import {
  assertDeployer,
  deployOnce,
  deterministicAddress,
  deterministicCall,
  undeployed,
} from '../cut/deterministic.js'
import { exportedRoutes } from '../cut/exported.js'
import { refuseSourceless, seasonWarnings } from '../cut/foreign.js'
import { joinInits, toInit } from '../cut/plan-init.js'
import { lostOverrides, planWithModules } from '../cut/plan-modules.js'
import { createRecord, refreshRecord } from '../cut/refresh-record.js'
import { withChanges } from '../cut/routes.js'
import { clearJournal, type Journal, readJournal, writeJournal } from './journal.js'

/** Options of {@link deploy}. */
export interface DeployOptions extends RpcOptions, SendOptions {
  /** Default: the one that an unfinished run was given, or else the key's account. */
  owner?: string | undefined
  /** Deploys although the record names a diamond. */
  force?: boolean | undefined
  /** Gives it all our modules, and has its record say so. */
  allModules?: boolean | undefined
}

/** What {@link deploy} found or made. */
export interface Deployment {
  chainId: number
  /** After a dry run, nothing is at this address, and a real run picks another. */
  diamond: Address
  owner: Address
  recordPath: string
  /** Absent if the diamond was there already. */
  outcome: Outcome | undefined
}

/** The creation code of a diamond whose first cut is the plan for an empty one, and the contracts that this needs. */
async function planDiamond(
  connection: Connection,
  build: Build,
  owner: Address,
): Promise<{ bytecode: Hex; parts: Contract[] }> {
  checkBuild(build)
  const known = readKnownCode(connection, build)
  const exported = await exportedRoutes(connection, build, known)
  const routes = planWithModules({ build, known, live: new Map(), exported })
  await refuseSourceless(connection, { build, known }, routes.add)
  const blind = await seasonWarnings(connection, build, routes.add)
  for (const warning of [...blind, ...lostOverrides(build, exported, withChanges(new Map(), routes))]) warn(warning)

  const first = toInit(build.firstInit, { contract: 'StoaInit', function: 'init', args: [], changes: [] }, 'StoaInit')
  const ofModules = build.moduleInits.map(({ module, contract, asked }) => toInit(contract, asked, module.file))
  const init = joinInits(build, [first, ...ofModules]) as Init
  const inits = contractsOf(build).filter(({ codeHash }) => initsOf(init).some((one) => one.codeHash === codeHash))
  const args = [owner, toFacetCuts(routes), init.address, init.calldata]
  return { bytecode: encodeDeployData({ ...build.diamond, args }), parts: [...build.facets, ...inits] }
}

async function finish(connection: Connection, { diamond, fromBlock }: Journal): Promise<DeploymentRecord> {
  const record = await createRecord(connection, diamond, BigInt(fromBlock))
  clearJournal(connection)
  return record
}

/** The diamond that makes a new one needless: one that a killed run sent, or the record's. */
async function findExisting(connection: Connection, force: boolean): Promise<DeploymentRecord | undefined> {
  const record = readRecord(connection)
  const journal = readJournal(connection)
  if (journal && (await hasCode(connection, journal.diamond))) return finish(connection, journal)
  if (!record || force) return undefined
  if (await hasCode(connection, record.diamond)) return refreshRecord({ ...connection, diamond: record.diamond })
  if (!connection.local) throw deadRecord(connection, record)
  connection.say(`The local chain was reset since ${record.diamond} was deployed.`)
  return undefined
}

/** Deploys a diamond and writes its record. Killed at any point and run again, it finishes and repeats nothing. */
export async function deploy(options: DeployOptions): Promise<Deployment> {
  const wantedOwner = options.owner === undefined ? undefined : parseAddress(options.owner, '--owner')
  const connection = await connect(options)
  const { client, chainId } = connection
  const sender = await openSender(connection, options)
  const place = { chainId, recordPath: recordPath(connection) }

  const existing = await findExisting(connection, options.force === true)
  if (existing && wantedOwner && existing.owner !== wantedOwner) {
    throw new StoaError(`The diamond ${existing.diamond} is deployed already, and its owner is ${existing.owner}.`, {
      hint: 'Hand it over with `stoa owner transfer`, or deploy another with --force.',
    })
  }
  if (existing) return { ...place, diamond: existing.diamond, owner: existing.owner, outcome: undefined }

  await assertDeployer(connection)
  const unfinished = readJournal(connection)
  const namedOwner = wantedOwner ?? unfinished?.owner
  const owner = namedOwner ?? sender.address
  const build = loadBuild(connection.cwd, options.allModules ? withOurModules(connection.cwd) : undefined)
  const { bytecode, parts } = await planDiamond(connection, build, owner)
  const missing = await undeployed(connection, parts)
  const salt = unfinished?.salt ?? toHex(randomBytes(32))
  const diamond = deterministicAddress(bytecode, salt)
  // The diamond needs its facets, so until they are there it is simulated only as it is sent.
  const calls =
    missing.length > 0 ? missing.map((part) => deterministicCall(part.bytecode)) : [deterministicCall(bytecode, salt)]
  await simulateCalls(client, { calls, from: sender.address })

  // A Safe that exists only on another chain shows here as a key.
  const ownerAccount = await identifyAccount(client, { address: owner })
  const old = readRecord(connection)
  const modules = build.config.modules.map(({ name }) => name)
  const plan = [
    `Deploy a diamond with ${build.config.facets.length} facets, owned by ${owner}: ${describeAccount(ownerAccount)}.`,
    ...(modules.length > 0 ? [`Its modules: ${modules.join(', ')}.`] : []),
    ...(build.init ? [`The init ${build.init.name} does not run yet: \`stoa upgrade apply\` runs it afterwards.`] : []),
    ...(old ? [`The record of ${old.diamond} moves to ${recordPath(connection, old.diamond)}.`] : []),
    `${missing.length === 0 ? 'One transaction' : `${missing.length + 1} transactions`} from ${sender.address} on chain ${chainId}.`,
  ]
  const goAhead = await confirm(connection, options, plan.join('\n'))
  // After the plan, so that a dry run shows the owner before the key is funded.
  await assertCanPay(connection, sender.address, calls)
  if (!goAhead) return { ...place, diamond, owner, outcome: dryRunOutcome() }

  const fromBlock = Number(await pinBlock(client, {}))
  const journal: Journal = { version: 1, salt, diamond, owner: namedOwner, fromBlock }
  writeJournal(connection, journal)
  recordLayouts(connection, parts)
  const receipts = []
  for (const [index, part] of missing.entries()) {
    if (!connection.local) connection.say(`${part.name} (${index + 1} of ${missing.length})`)
    receipts.push((await deployOnce(connection, sender, part.bytecode)).receipt)
  }
  receipts.push((await deployOnce(connection, sender, bytecode, salt)).receipt)
  const record = await finish(connection, journal)
  if (options.allModules) writeRecord(connection, { ...record, allModules: true })
  return { ...place, diamond, owner, outcome: sentOutcome(receipts.filter((receipt) => receipt !== undefined)) }
}
