import { formatCount, quoteInFull } from '../../../sdk/format.js'
import { describeAccount } from '../../../sdk/governance/identify-account.js'
import { hashRows, indented } from '../../chain/change/proposal-format.js'
import { type Result, table } from '../../cli/output.js'
import type { Signing } from './hashes.js'
import type { Inspection } from './inspect.js'
import type { Warning } from './warning.js'

function signingBlock(signing: Signing): string {
  const { multiSend } = signing
  const way = multiSend ? `, if bundled by MultiSendCallOnly ${multiSend.version} (${multiSend.address})` : ''
  return `Your wallet must show${way}:\n${hashRows(signing)}`
}

/** The likeliest come first: Safe's web app usually bundles with the contract of the Safe's own version. */
function signingBlocks({ signings, account }: Pick<Inspection, 'signings' | 'account'>): string[] {
  const isOwn = ({ multiSend }: Signing): boolean => account.kind === 'safe' && multiSend?.version === account.version
  return signings.toSorted((a, b) => Number(isOwn(b)) - Number(isOwn(a))).map(signingBlock)
}

/** The warnings as a block that is hard to miss. */
export function warningBlock(warnings: readonly Warning[]): string {
  const lines = warnings.map(({ message }) => `!!! WARNING: ${message}`)
  return [
    ...lines,
    `!!! ${formatCount(warnings.length, 'warning')}. Do not sign until you know the reason for each.`,
  ].join('\n')
}

/** An inspection for a person and for `--json`. The warnings come last, where the eye rests. */
export function reportOf({ modules: byCut, ...inspection }: Inspection): Result {
  const { file, safe, account, build, calls, signings, simulation, warnings } = inspection
  const namesOf = (change: 'added' | 'removed'): string[] => byCut.flatMap((cut) => cut[change]).map(({ name }) => name)
  const modules = { added: namesOf('added'), removed: namesOf('removed') }
  const head = [
    ['Title', file.name === undefined ? 'none' : `${quoteInFull(file.name)} (its author's words, not checked)`],
    ['Chain', String(file.chainId)],
    ['Safe', `${safe}, ${describeAccount(account)}`],
    ...(build ? [['Build', build]] : []),
    ...(modules.added.length > 0 ? [['Modules added', modules.added.join(', ')]] : []),
    ...(modules.removed.length > 0 ? [['Modules removed', modules.removed.join(', ')]] : []),
    ['Checksum', file.checksum],
    ['Simulation', simulation.message],
  ]
  const single = signings.length === 1 ? signings[0] : undefined
  return {
    json: {
      chainId: file.chainId,
      safe,
      nonce: signings[0]?.nonce ?? null,
      domainHash: single?.domainHash ?? null,
      messageHash: single?.messageHash ?? null,
      safeTxHash: single?.safeTxHash ?? null,
      hashes: signings,
      checksum: file.checksum,
      calls: calls.map(({ to, value, data, description }) => ({ to, value, data, description })),
      modules,
      simulation,
      warnings,
    },
    text: [
      table(head),
      `What it does:\n${indented(calls.flatMap(({ description }) => description))}`,
      ...(signings.length > 0 ? signingBlocks({ signings, account }) : ['Give --nonce to see the hashes.']),
      warnings.length > 0 ? warningBlock(warnings) : 'No warnings. Sign only if the calls above are what was agreed.',
    ].join('\n\n'),
  }
}
