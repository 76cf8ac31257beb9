// The contracts' public interface, as lines of text that can be saved and compared.
import { basename } from 'node:path'
import { ourModules } from '../ops/governance/compile/modules/manifest.js'
import { forge } from './foundry.js'
import { filesIn, readText } from './run.js'

interface Parameter {
  type: string
  name?: string
  indexed?: boolean
  components?: Parameter[]
}

interface Item {
  type: string
  name?: string
  inputs?: Parameter[]
  outputs?: Parameter[]
  stateMutability?: string
}

/** Where each released version keeps its interface and its chain state. */
export const RELEASES = 'test/upgrade/fixtures'

function describe(parameters: Parameter[] = []): string {
  const texts = parameters.map(({ type, name, indexed, components }) =>
    [components ? type.replace('tuple', describe(components)) : type, indexed && 'indexed', name]
      .filter(Boolean)
      .join(' '),
  )
  return `(${texts.join(', ')})`
}

/** A line for each distinct item of one type in some contracts. Names count, since decoded values are keyed by them. */
function signatures(type: string, contracts: string[]): string[] {
  const items: Item[] = contracts.flatMap((name) => JSON.parse(readText(`out/${name}.sol/${name}.json`)).abi)
  const lines = items
    .filter((item) => item.type === type)
    .map(({ name, inputs, outputs, stateMutability }) => {
      const tail = type === 'function' ? ` ${stateMutability} returns ${describe(outputs)}` : ''
      return `${type} ${name}${describe(inputs)}${tail}`
    })
  return [...new Set(lines)].sort()
}

/** An ABI knows an enum only as a number, so its members are read from the source. */
function enumMembers(): string[] {
  const files = ['src/interfaces', 'src/modules'].flatMap(filesIn).filter((file) => file.endsWith('.sol'))
  const source = files.map((file) => readText(file).replace(/\/\/.*/g, '')).join('\n')
  return [...source.matchAll(/^\s*enum (\w+) \{([^}]*)\}/gm)].flatMap(([, name, members = '']) =>
    members.split(',').map((member, index) => `${name}.${member.trim()} = ${index}`),
  )
}

const nameOf = (file: string): string => basename(file, '.sol')

/** The functions and events of each interface of a module, by its name. */
function moduleInterfaces(): Record<string, string[]> {
  const names = filesIn('src/modules')
    .filter((file) => /\/I[A-Z]\w*\.sol$/.test(file))
    .map(nameOf)
  return Object.fromEntries(
    names.map((name) => [name, [...signatures('function', [name]), ...signatures('event', [name])]]),
  )
}

/** Builds src/, and lists what its callers rely on. */
export async function currentInterface(): Promise<Record<string, string[]>> {
  await forge(['build', 'src', '--quiet'])
  const { facets }: { facets: string[] } = JSON.parse(readText('diamond.json'))
  const ofModules = ourModules().flatMap((module) => [...module.facets, ...module.contracts, ...module.interfaces])
  return {
    diamond: [...signatures('function', ['IStoa']), ...signatures('event', ['IStoa'])],
    season: [...signatures('function', ['ISeason', 'ISeasonRelay']), ...signatures('event', ['ISeason', 'IERC1155'])],
    ...moduleInterfaces(),
    errors: signatures('error', ['Diamond', 'StoaInit', 'SeasonCollection', ...facets, ...ofModules.map(nameOf)]),
    enums: enumMembers(),
  }
}
