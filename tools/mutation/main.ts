// `npm run test:mutation -- [--sample N] [--tests PATTERN] [--list] [part of a label…]`: plants faults in a copy of
// the code of src/, one at a time, and fails if the tests miss one that equivalent.json does not explain.
// A run on modules alone, such as `-- src/modules/bridge`, compiles and tries only their tests.
import { createHash } from 'node:crypto'
import { parseArgs } from 'node:util'
import { fail, readText } from '../run.js'
import { compileMutant, deployed, holdersOf, original, sources, textOf } from './compiler.js'
import { effectsIn } from './effects.js'
import { type Mutant, mutantsOf } from './mutants.js'
import { operators, unlockStaticCall } from './operators.js'
import { testsLeftOut } from './scope.js'
import { catcherOf, prepare, STAGES } from './tests.js'

const { values, positionals: filters } = parseArgs({
  options: { sample: { type: 'string' }, list: { type: 'boolean' }, tests: { type: 'string' } },
  allowPositionals: true,
})
if (values.sample !== undefined && !/^[1-9]\d*$/.test(values.sample)) fail(['--sample takes a number of mutants.'])

const equivalent: Pick<Mutant, 'file' | 'lineText' | 'change'>[] = JSON.parse(
  readText('tools/mutation/equivalent.json'),
)

function label({ file, line, change }: Mutant): string {
  return `${file}:${line} ${change}`
}

function isEquivalent({ file, lineText, change }: Mutant): boolean {
  return equivalent.some((entry) => entry.file === file && entry.lineText === lineText && entry.change === change)
}

/** Mutants run in the order of this hash, so that the first N are a fair sample, and the same one each time. */
function rank({ file, change }: Mutant): string {
  return createHash('sha256').update(`${file} ${change}`).digest('hex')
}

const files = Object.entries(original.sources).map(([file, { ast }]) => ({ file, text: textOf(file), tree: ast }))
const effects = effectsIn(files.map(({ tree }) => tree))
// A dependency is not ours to test, but that the call which we chose from it is static is.
const all = files.flatMap((each) =>
  each.file in sources
    ? mutantsOf(each, operators, effects)
    : mutantsOf(each, [unlockStaticCall], effects).filter((mutant) => holdersOf(mutant).length > 0),
)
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
  await prepare(deployed, stages, testsLeftOut(chosen.map(({ file }) => file)))
  const counts = { killed: 0, equivalent: 0, survived: 0, 'did not compile': 0 }
  const survivors: string[] = []
  for (const [index, mutant] of chosen.entries()) {
    const codes = compileMutant(mutant)
    const catcher = codes && (await catcherOf(mutant.file, codes, stages))
    let outcome: keyof typeof counts = isEquivalent(mutant) ? 'equivalent' : 'survived'
    if (catcher) outcome = 'killed'
    if (!codes) outcome = 'did not compile'
    counts[outcome] += 1
    if (outcome === 'survived') survivors.push(label(mutant))
    console.log(`${index + 1}/${chosen.length} ${outcome} ${label(mutant)}${catcher ? ` (${catcher})` : ''}`)
  }
  console.table(counts)
  if (survivors.length > 0) fail(['No test noticed these:', ...survivors])
}
