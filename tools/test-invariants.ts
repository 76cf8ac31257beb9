// `npm run test:invariants [-- --deep]`: checks docs/invariants.md against the tests, runs them, and shows how often
// each action succeeded and was refused.

import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { forge } from './foundry.js'
import { fail, filesIn, readText, root } from './run.js'

const TALLY_FILE = 'cache/invariant-tally.txt'

function namesIn(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].flatMap((match) => match[1] ?? [])
}

/** Where the tests, the list that the long runs check, and the page disagree. */
function drift(tests: string): string[] {
  const defined = namesIn(tests, /function (invariant_\w+)\(/g).filter((name) => name !== 'invariant_All')
  const lists = {
    'docs/invariants.md': namesIn(readText('docs/invariants.md'), /^\|.*`(invariant_\w+)` +\|$/gm),
    invariant_All: namesIn(tests, /^ +(invariant_\w+)\(\);$/gm),
  }
  return Object.entries(lists).flatMap(([place, listed]) => [
    ...defined.filter((name) => !listed.includes(name)).map((name) => `${name} is missing from ${place}.`),
    ...listed.filter((name) => !defined.includes(name)).map((name) => `${place} lists ${name}, which is no test.`),
  ])
}

/** The same for the modules' properties, whose assertions carry their ids. */
function driftInModules(): string[] {
  const asserted = new Set(namesIn(filesIn('test/modules').map(readText).join('\n'), /"([A-Z]\d+)[:" ]/g))
  const listed = namesIn(readText('docs/invariants.md'), /^\| ([A-Z]\d+) /gm)
  return [
    ...[...asserted].filter((id) => !listed.includes(id)).map((id) => `${id} is missing from docs/invariants.md.`),
    ...listed.filter((id) => !asserted.has(id)).map((id) => `docs/invariants.md lists ${id}, which no test asserts.`),
  ]
}

/** Adds up the lines that the runs wrote. Every action that a handler names gets a row, even if it never ran. */
function tally(tests: string): Record<string, { succeeded: number; refused: number }> {
  const actions = namesIn(tests, /(?:\b_(?:act|administer|change|count|cut|mint|move)|bytes32)\(\s*"(\w+)"/g).sort()
  const totals = Object.fromEntries(actions.map((action) => [action, { succeeded: 0, refused: 0 }]))
  for (const [, action = '', succeeded, refused] of readText(TALLY_FILE).matchAll(/^(\w+) (\d+) (\d+)$/gm)) {
    const total = totals[action] ?? fail([`The action ${action} ran, but was not found in the handlers' source.`])
    total.succeeded += Number(succeeded)
    total.refused += Number(refused)
  }
  return totals
}

const flags = process.argv.slice(2)
const deep = flags.includes('--deep')
const tests = filesIn('test/invariant').map(readText).join('\n')
const problems = [...drift(tests), ...driftInModules()]
if (problems.length > 0) fail(problems)

mkdirSync(join(root, 'cache'), { recursive: true })
writeFileSync(join(root, TALLY_FILE), '')
const forgeFlags = flags.filter((flag) => flag !== '--deep')
await forge(['test', '--match-test', 'invariant_All', ...forgeFlags], {
  FOUNDRY_PROFILE: deep ? 'deep' : 'default',
  STOA_TALLY_FILE: TALLY_FILE,
})

const totals = tally(tests)
console.table(totals)
const least = deep ? { succeeded: 1000, refused: 500 } : { succeeded: 1, refused: 0 }
const rare = Object.entries(totals).filter(([, it]) => it.succeeded < least.succeeded || it.refused < least.refused)
if (rare.length > 0) fail(rare.map(([action]) => `${action} was too rare: it needs ${JSON.stringify(least)}.`))
const properties = namesIn(tests, /^ +(invariant_\w+)\(\);$/gm).length
console.log(`All ${properties} properties held. The handlers expected each refusal above, so forge counts no reverts.`)
