// How the modules of one diamond stand to each other.
import { StoaError } from '../../../../sdk/errors.js'
import { contractNameOf, type Module, readModule } from './manifest.js'

/** A function that a module serves in place of others. */
export interface ModuleOverride {
  module: string
  /** `Facet.function`. */
  reference: string
  /** The names of the facets that it may take the function from. */
  over: string[]
}

/** The listed modules that one needs or comes after, directly or not, each after its own. */
function below(module: Module, all: readonly Module[], path: readonly Module[] = []): Module[] {
  if (path.includes(module)) {
    const circle = [...path.slice(path.indexOf(module)), module].map(({ name }) => name).join(' → ')
    throw new StoaError(`These modules need or come after each other in a circle: ${circle}.`)
  }
  const direct = all.filter(({ name }) => module.needs.includes(name) || module.after.includes(name))
  return [...new Set(direct.flatMap((one) => [...below(one, all, [...path, module]), one]))]
}

/** The modules that diamond.json lists, each after those that it needs or comes after. */
export function resolveModules(entries: readonly string[], folder: string): Module[] {
  const read = entries.map((entry) => readModule(entry, folder))
  const modules = read.filter(({ file }, index) => read.findIndex((other) => other.file === file) === index)
  for (const module of modules) {
    const twin = modules.find((other) => other !== module && other.name === module.name)
    if (twin) throw new StoaError(`${module.file} and ${twin.file} are both named ${module.name}. Rename or drop one.`)
    const lacked = module.needs.find((name) => !modules.some((other) => other.name === name))
    if (!lacked) continue
    throw new StoaError(`The module ${module.name} needs ${lacked}, which diamond.json does not list.`, {
      hint: `Add it with \`stoa module add ${lacked}\`, or by its folder if it is your own.`,
    })
  }
  return [...new Set(modules.flatMap((module) => [...below(module, modules), module]))]
}

/** A module overrides the core, and the modules that it needs or comes after. It never overrides any other facet. */
export function moduleOverrides(modules: readonly Module[], core: readonly string[]): ModuleOverride[] {
  return modules.flatMap((module) => {
    const over = [...core, ...below(module, modules).flatMap(({ facets }) => facets.map(contractNameOf))]
    return module.overrides.map((reference) => ({ module: module.name, reference, over }))
  })
}
