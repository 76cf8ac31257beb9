// `module add` and `module remove`. They write diamond.json, and change no diamond.
import { isAbsolute, relative } from 'node:path'
import { StoaError } from '../../../sdk/errors.js'
import { quote } from '../../../sdk/format.js'
import type { ChainOptions } from '../../cli/chain-options.js'
import { note, type Result } from '../../cli/output.js'
import { readWrittenConfig } from '../compile/config.js'
import { loadBuild } from '../compile/load-build.js'
import { type Module, ourModuleNames, readModule } from '../compile/modules/manifest.js'
import { checkBuild } from '../compile/storage/check.js'
import { usesOf } from '../cut/module-uses.js'
import { askDiamond, type LiveModules } from './ask-diamond.js'
import { writeModules } from './write-list.js'

const NEXT = 'No diamond has changed yet. Next, `stoa upgrade plan` and `stoa upgrade apply`, or `stoa deploy`.'

const namesOf = (modules: readonly { name: string }[]): string[] => [...new Set(modules.map(({ name }) => name))]

/** A path that holds on a signer's machine too. */
function portable(entry: string, folder: string): string {
  const path = isAbsolute(entry) ? `./${relative(folder, entry)}` : entry
  return path.replaceAll('\\', '/').replace(/(?<=.)\/+$/, '')
}

/**
 * What a first list must hold besides `named`: any live module that it left out would go with the next cut. The
 * diamond of `stoa dev` keeps its modules whatever is listed.
 */
function toKeep(live: LiveModules | undefined, named: readonly string[]): string[] {
  const others = namesOf(live?.modules ?? []).filter((name) => !named.includes(name))
  const ours = others.filter((name) => ourModuleNames().includes(name))
  const theirs = others.filter((name) => !ours.includes(name))
  if (theirs.length > 0) {
    throw new StoaError(`The diamond has ${theirs.join(', ')}, which a list of modules without it would remove.`, {
      hint: 'First list it by its folder: `stoa module add ./FOLDER`.',
    })
  }
  if (ours.length === 0 || live?.record?.allModules) return []
  note(`The diamond has ${ours.join(', ')} already, so diamond.json lists that too.`)
  return ours
}

/** `stoa module add`. Those of ours that a module needs come with it. */
export async function addModules(entries: readonly string[], options: ChainOptions): Promise<Result> {
  const folder = options.cwd ?? process.cwd()
  const written = readWrittenConfig(folder)?.modules
  const before = (written ?? []).map((entry) => readModule(entry, folder))
  const asked = entries.map(
    (entry) => before.find(({ name }) => name === entry) ?? readModule(portable(entry, folder), folder),
  )
  const kept = written ? [] : toKeep(await askDiamond(options, folder), namesOf(asked))
  // A set's loop also visits what is added on the way.
  const wanted = new Set([...kept, ...[...before, ...asked].map(({ entry }) => entry)])
  for (const entry of wanted) {
    for (const name of readModule(entry, folder).needs) if (ourModuleNames().includes(name)) wanted.add(name)
  }
  const build = loadBuild(folder, [...wanted])
  checkBuild(build)

  const modules = build.config.modules.map(({ entry }) => entry)
  const added = namesOf(build.config.modules).filter((name) => !namesOf(before).includes(name))
  if (added.length === 0) {
    return { json: { added, modules }, text: `diamond.json lists ${namesOf(asked).join(', ')} already.` }
  }
  const needed = added.filter((name) => ![...namesOf(asked), ...kept].includes(name))
  const why = needed.length > 0 ? ` (${needed.join(', ')} as a dependency)` : ''
  const path = writeModules(folder, modules)
  return { json: { added, modules }, text: `Added ${added.join(', ')} to ${path}${why}.\n${NEXT}` }
}

/** `stoa module remove`. It takes a module's name, or its entry in diamond.json even if its folder is gone. */
export async function removeModules(given: readonly string[], options: ChainOptions): Promise<Result> {
  const folder = options.cwd ?? process.cwd()
  const written = readWrittenConfig(folder)?.modules
  const bare = (entry: string): string => portable(entry, folder).replace(/^\.\/|\/module\.json$/g, '')
  const isGiven = (entry: string): boolean => given.some((one) => bare(one) === bare(entry))
  const listed = (written ?? []).map((entry): Pick<Module, 'entry' | 'name' | 'needs'> => {
    try {
      return readModule(entry, folder)
    } catch (error) {
      if (isGiven(entry) && error instanceof StoaError) return { entry, name: entry, needs: [] }
      throw error
    }
  })
  const live = await askDiamond(options, folder)
  const names = given.map((one) => listed.find(({ entry }) => bare(entry) === bare(one))?.name ?? one)
  const known = [...ourModuleNames(), ...namesOf(listed), ...namesOf(live?.modules ?? [])]
  const stranger = names.find((name) => !known.includes(name))
  if (stranger !== undefined) {
    throw new StoaError(`There is no module ${quote(stranger)}.`, { hint: '`stoa module list` shows them.' })
  }

  const isGoing = ({ name }: { name: string }): boolean => names.includes(name)
  const going = live?.modules.filter(isGoing) ?? []
  const uses = live ? await usesOf(live, going) : []
  if (uses.length > 0) throw new StoaError(uses.join('\n'))
  const kept = written || going.length === 0 ? [] : toKeep(live, names).map((name) => readModule(name, folder))
  const staying = [...listed.filter((one) => !isGoing(one)), ...kept]
  const needy = staying.find(({ needs }) => needs.some((name) => names.includes(name)))
  if (needy) {
    throw new StoaError(
      `The module ${needy.name} needs ${needy.needs.filter((one) => names.includes(one)).join(', ')}.`,
      {
        hint: `Remove them together: \`stoa module remove ${[needy.name, ...names].join(' ')}\`.`,
      },
    )
  }

  const modules = staying.map(({ entry }) => entry)
  const removed = namesOf(written ? listed.filter(isGoing) : going)
  if (removed.length === 0) {
    return { json: { removed, modules: written ?? [] }, text: `diamond.json does not list ${names.join(', ')}.` }
  }
  if (!live) note('No diamond was asked whether they are in use. The plan will ask.')
  const path = writeModules(folder, modules)
  return { json: { removed, modules }, text: `Removed ${removed.join(', ')} from ${path}.\n${NEXT}` }
}
