// What `apply` and `rollback` share: rehearse, deploy what is missing, then send or propose.
import { zeroAddress } from 'viem'
import { diamondCall, simulateCall } from '../../../sdk/chain/write.js'
import { formatCount } from '../../../sdk/format.js'
import type { Outcome, Writer } from '../../chain/change/types.js'
import { dryRunOutcome, resultOf, withAccessHint, write } from '../../chain/change/write.js'
import { confirm } from '../../chain/confirm.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { openSender, type Sender } from '../../chain/sender.js'
import type { Result } from '../../cli/output.js'
import { parseNonce } from '../../input/flag-values.js'
import { recordLayouts } from '../compile/known-code.js'
import { type Contract, contractsOf } from '../compile/load-build.js'
import { type Cut, cutCall } from '../cut/cut.js'
import { assertDeployer, deployOnce, deterministicAddress, undeployed } from '../cut/deterministic.js'
import { unlessMissing } from '../cut/live.js'
import { nameCode } from '../cut/name-code.js'
import { refreshRecord } from '../cut/refresh-record.js'
import { safeActor } from './actor.js'
import { countChanges } from './describe.js'
import type { Survey } from './plan.js'
import type { Actor } from './rehearsal/execute.js'
import { type Rehearsal, type RehearsalOptions, rehearse } from './rehearsal/rehearse.js'
import { describeRehearsal } from './rehearsal/report.js'

/** Records the layouts of the build's code that is live, and brings the deployment record up to date. */
export async function updateRecords(connection: DiamondConnection, { build, live }: Survey): Promise<void> {
  const running = new Set([...live.routes.values()].map(({ facet }) => facet.codeHash))
  recordLayouts(
    connection,
    contractsOf(build).filter(({ codeHash }) => running.has(codeHash)),
  )
  await unlessMissing(refreshRecord(connection))
}

/** Who is to make the cut. A key without the right is turned away here, before the work of a rehearsal. */
async function actorOf(writer: Writer, cut: Cut): Promise<Actor> {
  const { client, diamond, from, sender, options } = writer
  const nonce = parseNonce(options)
  if (!sender) return safeActor(writer, cut, { safe: from, nonce })
  const emptyCut = diamondCall(diamond, 'diamondCut', [[], zeroAddress, '0x'])
  await simulateCall(client, { ...emptyCut, from }).catch(async (refusal: unknown) => {
    throw await withAccessHint(writer, refusal)
  })
  return { from }
}

/** A proposal needs no key, but the facets that it names must be deployed by one. */
async function openDeployer(writer: Writer): Promise<Sender> {
  if (writer.sender) return writer.sender
  writer.say('The new code must be deployed before it is proposed. Any funded key will do, and gets no right.')
  return openSender(writer, writer.options)
}

/** Rehearses a cut and makes it. Killed at any point and run again, it finishes and repeats nothing. */
export async function makeCut(
  writer: Writer,
  { cut, title, json, ...survey }: Survey & { cut: Cut; title: string; json: object },
  rehearsalOptions: RehearsalOptions,
): Promise<Result> {
  const { options, chainId } = writer
  const actor = await actorOf(writer, cut)
  const missing = await undeployed(writer, cut.contracts)
  if (missing.length > 0) await assertDeployer(writer)
  const deployer = missing.length > 0 && !options.dryRun ? await openDeployer(writer) : undefined
  const rehearsal = await rehearse(writer, { ...survey, cut, actor }, rehearsalOptions)
  writer.say(describeRehearsal(rehearsal))
  const finish = (outcome: Outcome, deployed: readonly Contract[]): Result =>
    resultOf(
      outcome,
      {
        chainId,
        diamond: writer.diamond,
        ...json,
        rehearsal,
        deployed: deployed.map(({ name, bytecode }) => ({ name, address: deterministicAddress(bytecode) })),
      },
      `Made cut ${cut.live.cutCount + 1}: ${countChanges(cut)}.`,
    )

  if (missing.length > 0) {
    const names = missing.map(({ name }) => name).join(', ')
    const transactions = formatCount(missing.length, 'transaction')
    const plan = `Deploy ${names} (${transactions} on chain ${chainId}), then ${writer.sender ? 'send' : 'propose'} the cut.`
    if (!(await confirm(writer, options, plan))) return finish(dryRunOutcome(), [])
  }
  // Before anything is sent, so that no code can be live without its layout.
  if (!options.dryRun) recordLayouts(writer, cut.contracts)
  for (const { name, bytecode } of missing) {
    if (deployer) writer.say(`Deployed ${name} at ${(await deployOnce(writer, deployer, bytecode)).address}.`)
  }

  const outcome = await write(asRehearsed(writer, rehearsal, missing.length > 0), {
    summary: `${title}: ${countChanges(cut)}.`,
    calls: [cutCall(writer.diamond, cut)],
    scheduled: actor.scheduled,
    nameCode,
  })
  if (outcome.status !== 'dry-run') await updateRecords(writer, survey)
  return finish(outcome, missing)
}

/** Holds a proposal to the nonce that was rehearsed, which its bytes depend on, and does not ask twice. */
function asRehearsed(writer: Writer, { steps: [first] }: Rehearsal, confirmed: boolean): Writer {
  const { options } = writer
  return { ...writer, options: { ...options, yes: confirmed || options.yes, nonce: first?.nonce.toString() } }
}
