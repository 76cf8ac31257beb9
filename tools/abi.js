// The contracts' public interface, as lines of text that can be saved and compared.
import { foundryBinary } from './foundry.js'
import { ensureInstalled } from './install.js'
import { readText, run } from './run.js'

/** @typedef {{ type: string, name?: string, indexed?: boolean, components?: Parameter[] }} Parameter */
/** @typedef {{ type: string, name?: string, inputs?: Parameter[], outputs?: Parameter[], stateMutability?: string }} Item */

/** Where each released version keeps its interface and its chain state. */
export const RELEASES = 'test/upgrade/fixtures'

/**
 * @param {Parameter[]} parameters
 * @returns {string}
 */
function describe(parameters = []) {
  const texts = parameters.map(({ type, name, indexed, components }) =>
    [components ? type.replace('tuple', describe(components)) : type, indexed && 'indexed', name]
      .filter(Boolean)
      .join(' '),
  )
  return `(${texts.join(', ')})`
}

/**
 * A line for each distinct item of one type in some contracts. Names count, since decoded values are keyed by them.
 * @param {string} type
 * @param {string[]} contracts
 * @returns {string[]}
 */
function signatures(type, contracts) {
  /** @type {Item[]} */
  const items = contracts.flatMap((name) => JSON.parse(readText(`out/${name}.sol/${name}.json`)).abi)
  const lines = items
    .filter((item) => item.type === type)
    .map(({ name, inputs, outputs, stateMutability }) => {
      const tail = type === 'function' ? ` ${stateMutability} returns ${describe(outputs)}` : ''
      return `${type} ${name}${describe(inputs)}${tail}`
    })
  return [...new Set(lines)].sort()
}

/**
 * An ABI knows an enum only as a number, so its members are read from the source.
 * @returns {string[]}
 */
function enumMembers() {
  const source = ['SeasonTypes', 'IAirdrop', 'IDiamondCut'].map((name) => readText(`src/interfaces/${name}.sol`))
  return [...source.join('\n').matchAll(/^\s*enum (\w+) \{([^}]*)\}/gm)].flatMap(([, name, members = '']) =>
    members.split(',').map((member, index) => `${name}.${member.trim()} = ${index}`),
  )
}

/**
 * Builds src/, and lists what its callers rely on.
 * @returns {Record<string, string[]>}
 */
export function currentInterface() {
  ensureInstalled()
  run(foundryBinary('forge'), ['build', 'src', '--quiet'])
  /** @type {{ facets: string[] }} */
  const { facets } = JSON.parse(readText('diamond.json'))
  return {
    diamond: [...signatures('function', ['IStoa']), ...signatures('event', ['IStoa'])],
    season: [...signatures('function', ['ISeason', 'ISeasonRelay']), ...signatures('event', ['ISeason', 'IERC1155'])],
    errors: signatures('error', ['Diamond', 'StoaInit', 'SeasonCollection', ...facets]),
    enums: enumMembers(),
  }
}
