import assert from 'node:assert/strict'
import * as z from 'zod'

/** A schema of the document with its references filled in, which refuses a member that it does not name. */
function strict(document, node) {
  if (Array.isArray(node)) return node.map((item) => strict(document, item))
  if (typeof node !== 'object' || node === null) return node
  if (node.$ref) return strict(document, document.components.schemas[node.$ref.split('/').at(-1)])
  const copy = Object.fromEntries(Object.entries(node).map(([key, value]) => [key, strict(document, value)]))
  return node.properties ? { additionalProperties: false, ...copy } : copy
}

/** Gives a `fetch` that holds each answer to a server's own OpenAPI document. Its `unseen()` lists the operations not yet tried. */
export async function checkedFetch(url) {
  const document = await (await fetch(`${url}/openapi.json`)).json()
  const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { responses }]) => ({ name: `${method} ${path}`, responses })),
  )
  const seen = new Set()
  async function checked(target, init) {
    const response = await fetch(target, init)
    const asked = `${init?.method ?? 'get'} ${new URL(target).pathname}`
    const operation = operations.find(({ name }) =>
      new RegExp(`^${name.replace(/\{\w+\}/g, '[^/]+')}$`, 'i').test(asked),
    )
    const promised = operation?.responses[response.status]
    assert.ok(promised, `The document has no ${response.status} for ${asked}`)
    if (response.ok) seen.add(operation)
    const type = response.headers
      .get('content-type')
      ?.split(';')[0]
      .replace(/^image\/.*/, 'image/*')
    assert.ok(response.status === 304 || type in promised.content, `${asked} gave ${type}`)
    if (type?.endsWith('json'))
      z.fromJSONSchema(strict(document, promised.content[type].schema)).parse(await response.clone().json())
    return response
  }
  return Object.assign(checked, { unseen: () => operations.filter((each) => !seen.has(each)).map(({ name }) => name) })
}
