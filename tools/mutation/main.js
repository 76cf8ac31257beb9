// `npm run test:mutation -- [--sample N] [--tests PATTERN] [--list] [part of "file:line"…]`: plants faults in a copy of
// the code of src/, one at a time, and fails if the tests miss one that equivalent.json does not explain.
import { createHash } from 'node:crypto'
import { parseArgs } from 'node:util'
import { ensureInstalled } from '../install.js'
import { fail, readText } from '../run.js'
import { mutantsOf } from './mutants.js'
import { catcherOf, prepare, STAGES } from './tests.js'

/** @typedef {import('./mutants.js').Mutant} Mutant */

const { values, positionals: filters } = parseArgs({
  options: { sample: { type: 'string' }, list: { type: 'boolean' }, tests: { type: 'string' } },
  allowPositionals: true,
})
if (values.sample !== undefined && !/^[1-9]\d*$/.test(values.sample)) fail(['--sample takes a number of mutants.'])

ensureInstalled()
// Only now is solc sure to be installed.
const { compileMutant, deployed, original, sources } = await import('./compiler.js')
/** @type {{ file: string, lineText: string, change: string, why: string }[]} */
const equivalent = JSON.parse(readText('tools/mutation/equivalent.json'))

/**
 * @param {Mutant} mutant
 * @returns {string}
 */
function label({ file, line, change }) {
  return `${file}:${line} ${change}`
}

/**
 * @param {Mutant} mutant
 * @returns {boolean}
 */
function isEquivalent({ file, lineText, change }) {
  return equivalent.some((entry) => entry.file === file && entry.lineText === lineText && entry.change === change)
}

/**
 * Mutants run in the order of this hash, so that the first N are a fair sample, and the same one each time.
 * @param {Mutant} mutant
 * @returns {string}
 */
function rank({ file, change }) {
  return createHash('sha256').update(`${file} ${change}`).digest('hex')
}

const all = Object.entries(sources).flatMap(([file, text]) => mutantsOf(file, text, original.sources[file]?.ast))
const chosen = all
  .filter((mutant) => filters.length === 0 || filters.some((part) => label(mutant).includes(part)))
  .sort((a, b) => rank(a).localeCompare(rank(b)))
  .slice(0, Number(values.sample ?? Infinity))
if (chosen.length === 0) fail([`No mutant matches ${filters.join(' or ')}.`])
if (values.list) {
  console.log(chosen.map(label).join('\n'))
} else {
  console.log(`Trying ${chosen.length} of ${all.length} mutants.`)
  const stages = values.tests ? [values.tests] : STAGES
  prepare(deployed, stages)
  const counts = { killed: 0, equivalent: 0, survived: 0, 'did not compile': 0 }
  const survivors = []
  for (const [index, mutant] of chosen.entries()) {
    const codes = compileMutant(mutant)
    const catcher = codes && catcherOf(mutant.file, codes, stages)
    /** @type {keyof typeof counts} */
    let outcome = isEquivalent(mutant) ? 'equivalent' : 'survived'
    if (catcher) outcome = 'killed'
    if (!codes) outcome = 'did not compile'
    counts[outcome] += 1
    if (outcome === 'survived') survivors.push(label(mutant))
    console.log(`${index + 1}/${chosen.length} ${outcome} ${label(mutant)}${catcher ? ` (${catcher})` : ''}`)
  }
  console.table(counts)
  if (survivors.length > 0) fail(['No test noticed these:', ...survivors])
}
