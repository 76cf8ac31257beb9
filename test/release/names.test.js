// The first promise: a program written against a release keeps working.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { buildSchema, findBreakingChanges } from 'graphql'
import { packageRoot } from '../../dist/ops/package-root.js'
import { releases, releasesWithModules, savedBy } from '../../dist/ops/testing/release.js'
import { schema } from '../../dist/server/graphql/schema.js'
import { playModules } from './modules-scenario.js'
import { brokenRoutes } from './routes.js'
import { playScenario } from './scenario.js'
import { surfaceOf } from './surface.js'

const readSaved = (release, file) => readFileSync(savedBy(release, file), 'utf8')
const missing = (saved, today) =>
  Object.entries(saved).flatMap(([part, lines]) =>
    lines.filter((line) => !today[part]?.includes(line)).map((line) => `${part}: ${line}`),
  )

/** Changes copies of a real document. */
function checkWhatBreaks(openapi) {
  const changed = (change) => {
    const document = structuredClone(openapi)
    const { content } = document.paths['/v1/levels'].post.requestBody
    change({ ...document.components.schemas, request: content['application/json'].schema, paths: document.paths })
    return brokenRoutes(openapi, document).join('\n')
  }
  const harmless = ({ Level, request }) => {
    Level.properties.more = request.properties.more = { type: 'object', properties: { a: {} }, required: ['a'] }
    Level.required.push('more')
    request.required = []
  }
  assert.equal(changed(harmless), '')
  const breaks = [
    [({ paths }) => delete paths['/health'], /gone: get \/health/],
    [({ paths }) => paths['/v1/rewards'].get.parameters.shift(), /gone: get \/v1\/rewards query \w+/],
    [({ Level }) => delete Level.properties.cause, /gone: post \/v1\/levels 201 .* \.cause: string/],
    [({ Level }) => Level.properties.status.enum.pop(), /\.status = failed/],
    [({ Level }) => Level.required.shift(), /\.id is always there/],
    [({ Level }) => Object.assign(Level.properties.level, { type: ['integer', 'null'] }), /\.level is never null/],
    [({ paths }) => Object.assign(paths['/health'].get, { security: [{ bearer: [] }] }), /required: get \/health/],
    [({ request }) => Object.assign(request, { properties: { a: {} }, required: ['a'] }), /required: .* \.a$/],
  ]
  for (const [change, line] of breaks) assert.match(changed(change), line)
}

test('the names of each release', async (t) => {
  const fields = {}
  const [surface, openapi] = await Promise.all([surfaceOf(packageRoot), playModules(fields), playScenario(fields)])

  await t.test('every export, command, flag, import path and JSON field of a release is still there', () => {
    assert.ok(releases.includes('1.0.0'))
    for (const release of releases) {
      const { version, json, ...names } = JSON.parse(readSaved(release, 'surface.json'))
      assert.equal(version, 1)
      assert.deepEqual([...missing(names, surface), ...missing(json, fields)], [], `gone since ${release}`)
    }
  })

  await t.test('the scenarios run every command but dev, so that the next release saves its JSON fields', () => {
    const commands = surface.commands.flatMap((line) => /^stoa (.+) --json$/.exec(line)?.[1] ?? [])
    assert.deepEqual(
      commands.filter((command) => !fields[command]),
      ['dev'],
    )
  })

  await t.test('a change of a route counts if it can break a client', () => checkWhatBreaks(openapi))

  for (const release of releasesWithModules) {
    await t.test(`the routes of ${release} have only been added to`, () =>
      assert.deepEqual(brokenRoutes(JSON.parse(readSaved(release, 'openapi.json')), openapi), []),
    )
  }
})

for (const release of releasesWithModules) {
  test(`the GraphQL schema of ${release} has only been added to`, () =>
    assert.deepEqual(findBreakingChanges(buildSchema(readSaved(release, 'schema.graphql')), schema), []))
}
