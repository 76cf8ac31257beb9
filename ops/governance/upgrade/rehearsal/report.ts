import { formatCount, formatNumber, formatTime } from '../../../../sdk/format.js'
import { table } from '../../../cli/output.js'
import type { Rehearsal } from './rehearse.js'

/** What a rehearsal did and found. */
export function describeRehearsal(rehearsal: Rehearsal): string {
  const { through, gasUsed, steps, scheduled, compared, changes, mints, triedAsStranger } = rehearsal
  const { triedThroughSeason, ownerCannot } = rehearsal
  const balances = `${formatNumber(compared.balances)} of ${formatCount(compared.ofBalances, 'balance')}`
  const minted = mints.filter(({ failure }) => !failure).map(({ where }) => where)
  const rows = [
    ['Cut by', `${through}, ${formatNumber(gasUsed)} gas`],
    ...(scheduled
      ? [['Scheduled', `already, as operation ${scheduled.operationId}, to run from ${formatTime(scheduled.readyAt)}`]]
      : []),
    ...steps.map(({ step, nonce, safeTxHash }) => ['Signed', `${safeTxHash} (${step}, nonce ${nonce})`]),
    [
      'Compared',
      `the owner, ${formatCount(compared.roleHolders, 'role holder')}, ${formatCount(compared.seasons, 'season')}, ${balances}`,
    ],
    ...changes.map(({ name, detail }) => ['Changed', `${name}, as declared: ${detail}`]),
    ...(changes.length === 0 ? [['Changed', 'nothing but routing']] : []),
    ['Minted in', minted.join(', ') || 'no season'],
    ...mints.filter(({ failure }) => failure).map(({ where, failure }) => ['No mint in', `${where}: ${failure}`]),
    ['As a stranger', `${formatCount(triedAsStranger, 'function')} tried`],
    ...(triedThroughSeason > 0
      ? [['Through a season', `${formatCount(triedThroughSeason, 'function')} tried, with each right offered to it`]]
      : []),
    [
      'The owner',
      ownerCannot.length > 0
        ? `still cannot ${ownerCannot.join(', or ')}`
        : 'can grant and revoke roles, and hand over',
    ],
    ['One more cut', 'went through'],
  ]
  return `The rehearsal passed.\n${table(rows, '  ')}`
}
