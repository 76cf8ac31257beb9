import { quote } from '../../../sdk/format.js'
import type { Findings } from '../../input/findings.js'
import type { Entry } from '../../input/folder.js'
import { roleOf, splitName } from '../../input/media-types.js'
import { clean } from '../../input/text.js'

const POSITION = /^(\d+)\s*[._ -][._ -]*(?=\S)/
const DEPTH = /^z(-?\d{1,9}),\s*/i
const WEIGHT = /^(.*?)\s*(#|__)\s*(\d+(?:[.,]\d+)?)\s*(%?)$/s

/** Parts of a name that a program put there, or that mean something to another generator. */
const DOUBTS: [RegExp, string][] = [
  [/_\d{4}s?_|^untitled[ _]artwork|^layer[ _]?\d+$|@\dx$|[ _-]copy( \d+)?$/i, 'Rename it, if an export chose that.'],
  [/\d\s*%$|[%$]\d+$|\(\d+\)$|_s?r$/, 'If that ends in a rarity, write it as Blue#60.png.'],
]

/** What a layer folder's name says: `2.Hat`, or `z10,Hat`. */
export function readFolderName({ name }: Entry): { name: string; position?: number; z?: number } {
  const position = POSITION.exec(clean(name))
  const rest = clean(name).slice(position?.[0].length)
  const depth = DEPTH.exec(rest)
  return {
    name: rest.slice(depth?.[0].length),
    ...(position && { position: Number(position[1]) }),
    ...(depth && { z: Number(depth[1]) }),
  }
}

/** What an image's name says: `Blue#60.png`, `Blue__60%.png` or `z10,Blue.png`. */
export interface TraitName {
  value: string
  weight: number | undefined
  isPercent: boolean
  z: number | undefined
}

/** Why the name of a layer or of a value cannot be published, or nothing. */
export function labelFault(label: string): string | undefined {
  if (/\p{Cc}/u.test(label)) return 'has a control character in its name.'
  if (/^z-?\d+\$|(^|[\s_,])z-?\d+,/i.test(label)) return 'must give its place in the stack first and once, as z10,Name.'
  return undefined
}

/** Reads an image's name, and reports what in it may not be meant as the trait's value. */
export function readTraitName({ name, file }: Entry, findings: Findings): TraitName {
  let { stem } = splitName(name)
  // Windows hides extensions, so people type a second one.
  while (roleOf(stem) === 'image') stem = splitName(stem).stem
  const depth = DEPTH.exec(stem)
  const rest = stem.slice(depth?.[0].length)
  const [, label = rest, mark, weight, percent] = WEIGHT.exec(rest) ?? []
  const value = clean(label)

  const isMalformed = !value || /#|__.*%$/.test(value)
  const fault = isMalformed ? 'must be named as Blue.png, Blue#60.png or Blue__60%.png.' : labelFault(value)
  if (fault) findings.problems.push({ file, message: fault })
  const warn = (message: string): void => void findings.warnings.push({ file, message })
  const advice = DOUBTS.find(([pattern]) => pattern.test(value))?.[1]
  if (advice) warn(`gives the trait the value ${quote(value)}. ${advice}`)
  if (/#\d{6}$/.test(rest)) warn(`has the weight ${Number(weight)}. If that is a colour, leave out the #.`)
  return {
    value,
    weight: weight ? Number(weight.replace(',', '.')) : undefined,
    isPercent: mark === '__' || percent === '%',
    z: depth ? Number(depth[1]) : undefined,
  }
}
