// Which folder may import which. Biome refuses cycles between files.
import { posix } from 'node:path'

const ops = (...folders: string[]): string[] => folders.map((folder) => `ops/${folder}`)

/** What each part uses, and with it all that those use. A file belongs to the longest part that its path starts with. */
const USES: Record<string, string[]> = {
  sdk: [],
  app: ['sdk'],
  server: ops('chain', 'ipfs'),
  src: [],
  'src/modules': ['src'],

  'ops/main': ops('commands'),
  'ops/commands': [
    ...ops(
      'local/dev',
      'local/demo',
      'rewards',
      'sales',
      'seasons/art',
      'seasons/levels',
      'governance/access',
      'governance/modules',
      'governance/proposal',
    ),
  ],
  'ops/scripts': ops('commands'),

  'ops/local/dev': ['server', ...ops('local')],
  'ops/local/demo': ops('local'),
  'ops/local': ops('seasons/minting', 'seasons/publish', 'seasons/run', 'governance/deploy'),
  'ops/rewards': ops('chain'),
  'ops/sales': ops('seasons'),

  'ops/seasons/minting': ops('seasons'),
  'ops/seasons/levels': ops('seasons/minting'),
  'ops/seasons/publish': ops('seasons/prepare', 'seasons/onchain'),
  'ops/seasons/run': ops('seasons/prepare', 'seasons/onchain'),
  'ops/seasons/onchain': ops('seasons/build'),
  'ops/seasons/prepare': ops('seasons/build'),
  'ops/seasons/build': ops('seasons/folder'),
  'ops/seasons/folder': ops('seasons'),
  'ops/seasons/art': ops('seasons'),
  'ops/seasons': ops('chain', 'ipfs'),

  'ops/governance/proposal': ops('governance/upgrade', 'sales'),
  'ops/governance/upgrade': ops('governance/cut'),
  'ops/governance/modules': ops('governance/cut'),
  'ops/governance/deploy': ops('governance/cut'),
  'ops/governance/cut': ops('governance/compile'),
  'ops/governance/compile': ops('chain'),
  'ops/governance/access': ops('chain'),

  'ops/chain': ops('files'),
  'ops/ipfs': ops('files'),
  'ops/files': ops('input', 'process'),
  'ops/input': ops('cli'),
  'ops/cli': ops('package-root'),
  'ops/process': ops('package-root'),
  'ops/package-root': ['sdk'],
}

function partOf(path: string): string | undefined {
  const parts = Object.keys(USES).filter((part) => path.startsWith(`${part}/`) || path.startsWith(`${part}.`))
  return parts.sort((a, b) => b.length - a.length)[0]
}

function reaches(from: string, to: string): boolean {
  return from === to || (USES[from] ?? []).some((used) => reaches(used, to))
}

/** A line for each import of a source file that goes up or sideways. Tests and their helpers may import anything. */
export function layerFaults(file: string, text: string): string[] {
  if (!/\.(tsx?|sol)$/.test(file) || /\.test\.|\/(testing|fixtures)\//.test(file)) return []
  const from = partOf(file)
  if (!from) return [`${file} is in no layer. Give its folder a place in tools/layers.ts.`]
  return [...text.matchAll(/\b(?:from|import)\s*\(?\s*['"](\.[^'"]*)['"]/g)].flatMap(([, specifier = '']) => {
    const target = posix.join(posix.dirname(file), specifier)
    const to = partOf(target)
    if (to && reaches(from, to) && !target.includes('/testing/')) return []
    return [`${file} imports ${target}, which is not below it. Move what they share down: see tools/layers.ts.`]
  })
}
