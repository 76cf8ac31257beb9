// Which forge tests a run compiles and tries.
import { filesIn, readText } from '../run.js'

const moduleOf = (file: string): string | undefined => /^(?:src|test)\/modules\/([^/]+)\//.exec(file)?.[1]
const needsOf = (name: string): string[] => JSON.parse(readText(`src/modules/${name}/module.json`)).needs ?? []

/**
 * The test files that a run on mutants of these files leaves out. A module answers to the tests in its own folder, and
 * to those of a module that it needs or that needs it. Only a mutant of the core takes all.
 */
export function testsLeftOut(mutated: readonly string[]): string[] {
  const tests = filesIn('test').filter((file) => file.endsWith('.t.sol'))
  if (mutated.every((file) => file === 'src/modules/ModulesInit.sol')) {
    return tests.filter((file) => file !== 'test/modules/ModulesInit.t.sol')
  }
  const modules = [...new Set(mutated.map(moduleOf))]
  // The tests in test/gas carry their own copy of the libraries, which no mutant reaches.
  if (modules.includes(undefined)) return tests.filter((file) => file.startsWith('test/gas/'))

  const names = modules as string[]
  const all = filesIn('src/modules')
    .filter((file) => file.endsWith('.sol'))
    .map(moduleOf) as string[]
  const related = [...new Set(all)].filter((other) =>
    names.some((name) => name === other || needsOf(name).includes(other) || needsOf(other).includes(name)),
  )
  return tests.filter((file) => !related.includes(moduleOf(file) ?? ''))
}
