import type { ChainOptions } from '../../cli/chain-options.js'
import { type Result, table } from '../../cli/output.js'
import { readConfig } from '../compile/config.js'
import { ourModules } from '../compile/modules/manifest.js'
import { askDiamond } from './ask-diamond.js'

const yesOrNo = (value: boolean): string => (value ? 'yes' : 'no')

/** `stoa module list` */
export async function listModules(options: ChainOptions): Promise<Result> {
  const folder = options.cwd ?? process.cwd()
  const listed = readConfig(folder).modules
  const live = (await askDiamond(options, folder))?.modules
  const recorded = (live ?? []).map((mark) => ({ ...mark, description: "Known only from this folder's records." }))
  const all = [...ourModules(), ...listed, ...recorded]
  const modules = all
    .filter(({ name }, index) => all.findIndex((other) => other.name === name) === index)
    .map(({ name, description, needs }) => ({
      name,
      description,
      needs,
      listed: listed.some((other) => other.name === name),
      live: live?.some((other) => other.name === name) ?? null,
    }))

  const rows = modules.map(({ name, description, needs, listed, live }) => [
    name,
    yesOrNo(listed),
    ...(live === null ? [] : [yesOrNo(live)]),
    `${description}${needs.length > 0 ? ` Needs ${needs.join(', ')}.` : ''}`,
  ])
  const text = table([['Module', 'In diamond.json', ...(live ? ['Live'] : []), 'What it adds'], ...rows])
  return { json: { modules }, text }
}
