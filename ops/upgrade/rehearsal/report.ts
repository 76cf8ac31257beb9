import { countOf } from '../../../sdk/metadata/problems.js'
import { table } from '../../cli/output.js'
import type { Rehearsal } from './rehearse.js'

/** What a rehearsal did and found. */
export function describeRehearsal(rehearsal: Rehearsal): string {
  const { through, gasUsed, steps, compared, changes, mints, triedAsStranger } = rehearsal
  const balances = `${compared.balances.toLocaleString('en')} of ${countOf(compared.ofBalances, 'balance')}`
  const minted = mints.filter(({ failure }) => !failure).map(({ where }) => where)
  const rows = [
    ['Cut by', `${through}, ${gasUsed.toLocaleString('en')} gas`],
    ...steps.map(({ step, nonce, safeTxHash }) => ['Signed', `${safeTxHash} (${step}, nonce ${nonce})`]),
    [
      'Compared',
      `the owner, ${countOf(compared.roleHolders, 'role holder')}, ${countOf(compared.seasons, 'season')}, ${balances}`,
    ],
    ...changes.map(({ name, detail }) => ['Changed', `${name}, as declared: ${detail}`]),
    ...(changes.length === 0 ? [['Changed', 'nothing but routing']] : []),
    ['Minted in', minted.join(', ') || 'no season'],
    ...mints.filter(({ failure }) => failure).map(({ where, failure }) => ['No mint in', `${where}: ${failure}`]),
    ['As a stranger', `${countOf(triedAsStranger, 'function')} tried`],
    ['One more cut', 'went through'],
  ]
  return `The rehearsal passed.\n${table(rows, '  ')}`
}
