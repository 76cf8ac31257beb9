import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { packageRoot } from '../ops/package-root.js'
import * as sdk from './index.js'

const read = (path) => readFileSync(join(packageRoot, path), 'utf8')
const source = read('sdk/index.ts')
const exported = [...source.matchAll(/export (?:type )?\{([^}]*)\}/g)].flatMap(([, list]) =>
  list.match(/\w+(?=,|\s*$)/g),
)

// test/release/ sees that no released name goes, and it reads them from these lists.
test('the SDK lists its exports by name', () => {
  assert.doesNotMatch(source, /export (type )?\*/)
  assert.deepEqual(
    Object.keys(sdk).filter((name) => !exported.includes(name)),
    [],
  )
})

test('the manual names every export', () => {
  const manual = ['integrating', 'proposals', 'server', 'delivery', 'onchain', 'sales']
    .map((page) => read(`docs/${page}.md`))
    .join()
  assert.deepEqual(
    exported.filter((name) => !manual.includes(`\`${name}\``)),
    [],
  )
})
