import { StoaError } from '../../sdk/errors.js'
import { formatCount, formatNumber } from '../../sdk/format.js'
import { formatProblems } from '../../sdk/problems.js'
import { MAX_BULK_REWARDS, type Reward, type RewardOutcome } from '../../sdk/rewards/types.js'
import { dryRunOutcome } from '../chain/change/write.js'
import { confirm } from '../chain/confirm.js'
import type { SendOptions } from '../cli/chain-options.js'
import { note, progress, type Result } from '../cli/output.js'
import type { ServerFlag } from '../cli/server-options.js'
import { assertReplaceable, replaceFile } from '../files/replace-file.js'
import { parseEncoding } from '../input/text.js'
import { resolveAccounts } from './names.js'
import { openRewards, readTokens, type TokenFlags } from './open.js'
import { type ListedReward, readRewardList } from './read-list.js'

interface ImportOptions extends ServerFlag, TokenFlags, SendOptions {
  out?: string
  encoding?: string
  json?: boolean
}

const HEADER = 'row,person,reward,status,token ids,wallet,claim link,problem'
/** The server takes 1 MiB, and each row gains a key. */
const REQUEST_BYTES = 900_000

function* inRequests(rows: readonly ListedReward[]): Generator<ListedReward[]> {
  let [start, bytes] = [0, 0]
  for (const [index, { request }] of rows.entries()) {
    bytes += Buffer.byteLength(JSON.stringify(request))
    if (bytes < REQUEST_BYTES && index + 1 - start < MAX_BULK_REWARDS && index < rows.length - 1) continue
    yield rows.slice(start, index + 1)
    ;[start, bytes] = [index + 1, 0]
  }
}

/** A cell that a spreadsheet would run as a formula is wrapped, as its own exports wrap text. */
function csvCell(value: string | number = ''): string {
  const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`
  const text = /^[=+\-@\t\r]/.test(String(value)) ? `=${quoted(String(value))}` : String(value)
  return /[",;\r\n]/.test(text) ? quoted(text) : text
}

function csvLine({ row, request }: ListedReward, reward: Reward | undefined, problem: string | undefined): string {
  const { id, status, ids, account, claimUrl } = reward ?? {}
  return [row, request.person, id, status, ids?.join(' '), account, claimUrl, problem].map(csvCell).join(',')
}

/** `stoa reward import`. A row whose person has its reward already gives that reward, so a second run is harmless. */
export async function importRewards(list: string, options: ImportOptions): Promise<Result> {
  const { out } = options
  const client = openRewards(options)
  const input = { path: list, file: list, encoding: parseEncoding(options.encoding) }
  const rows = await readRewardList(input, readTokens(options))
  const links = rows.filter(({ request }) => !request.account).length
  if (out !== undefined) assertReplaceable(out, 'the result of an import', new RegExp(`^\ufeff?${HEADER}`))
  else if (links > 0 && !options.json && !options.dryRun) {
    const message = `${formatCount(links, 'row')} without an account would get a claim link, which has nowhere to go.`
    throw new StoaError(message, { hint: 'Give --out FILE.' })
  }
  const { chainId, diamond } = await client.status()
  const names = await resolveAccounts(input, rows)
  const plan = `Promise ${formatCount(rows.length, 'reward')} in the current season of ${diamond} on chain ${chainId}: ${formatNumber(rows.length - links)} to an account, and ${formatNumber(links)} by claim link.`
  if (!(await confirm({ say: note }, options, [plan, ...names].join('\n')))) return dryRunOutcome()

  const outcomes: RewardOutcome[] = []
  const report = progress('Promising')
  for (const part of inRequests(rows)) {
    outcomes.push(
      ...(await client.sendMany(part.map(({ request }) => request)).catch((cause: Error) => {
        const message = `${formatNumber(outcomes.length)} of ${formatCount(rows.length, 'row')} were taken. Then: ${cause.message}`
        throw new StoaError(message, { hint: 'Run it again to finish. Nobody gets a reward twice.', cause })
      })),
    )
    report(outcomes.length, rows.length)
  }

  const items = rows.map((listed, index) => {
    const { reward, problem } = outcomes[index] as RewardOutcome
    // One that holds only some of the row's tokens is no answer to the row.
    const isHad =
      problem?.reward !== undefined &&
      (listed.request.ids ?? []).every((id) => problem.reward?.ids.includes(Number(id)))
    return {
      listed,
      isNew: !problem,
      reward: isHad ? problem.reward : reward,
      fault: isHad ? undefined : problem?.detail,
    }
  })
  if (out !== undefined) {
    replaceFile(
      out,
      `\ufeff${[HEADER, ...items.map((item) => csvLine(item.listed, item.reward, item.fault))].join('\n')}\n`,
    )
  }
  const faults = items.flatMap(({ listed, fault }) => (fault ? [{ file: list, row: listed.row, message: fault }] : []))
  const accepted = items.filter(({ isNew }) => isNew).length
  const counts = { accepted, alreadyEarned: rows.length - accepted - faults.length, refused: faults.length }
  const summary = `${formatNumber(accepted)} accepted, ${formatNumber(counts.alreadyEarned)} earned already, ${formatNumber(faults.length)} refused.`
  return {
    json: { ...counts, items: items.map(({ listed, reward, fault }) => ({ row: listed.row, reward, problem: fault })) },
    text: [summary, ...formatProblems(faults), ...(out === undefined ? [] : [`Wrote ${out}.`])].join('\n'),
    failed: faults.length > 0,
  }
}
