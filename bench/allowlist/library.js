// Prints the root of a list, and the seconds that `@openzeppelin/merkle-tree` took for the tree alone.
import { readFileSync } from 'node:fs'
import { StandardMerkleTree } from '@openzeppelin/merkle-tree'

const rows = readFileSync(process.argv[2] ?? '', 'utf8')
  .trim()
  .split('\n')
  .slice(1)
const values = rows.map((row) => row.split(',')).map(([account, ids = '']) => [account, ids.split(' ').map(Number)])
const start = performance.now()
const { root } = StandardMerkleTree.of(values, ['address', 'uint256[]'])
console.log(JSON.stringify({ root, seconds: (performance.now() - start) / 1000 }))
