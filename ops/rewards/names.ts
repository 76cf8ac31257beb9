import { readFileSync } from 'node:fs'
import { describeNames } from '../../sdk/ens/describe.js'
import { looksLikeName } from '../../sdk/ens/name.js'
import { resolveNames } from '../../sdk/lists/names.js'
import { isGuessed } from '../../sdk/lists/read-list.js'
import { openEns } from '../cli/ens.js'
import { Findings, type InputFile } from '../input/findings.js'
import type { ListedReward } from './read-list.js'

/** Puts addresses in place of a list's ENS names, so that what the plan shows is what is sent. It gives the plan's lines. */
export async function resolveAccounts(input: InputFile, rows: readonly ListedReward[]): Promise<string[]> {
  const { file, path } = input
  const named = rows.filter(({ request }) => looksLikeName(request.account ?? ''))
  const { answers, fault } = await resolveNames(
    named.map(({ request }) => request.account as string),
    { ens: openEns(), isGuessed: () => isGuessed(readFileSync(path), input) },
  )
  const findings = new Findings()
  if (fault) findings.problems.push({ file, message: fault })
  for (const [index, answer] of answers.entries()) {
    const { row, request } = named[index] as ListedReward
    if (typeof answer === 'string') findings.problems.push({ file, row, message: answer })
    else request.account = answer.address
  }
  findings.settle('The list')
  return [...new Set(describeNames(answers.filter((answer) => typeof answer !== 'string')))]
}
