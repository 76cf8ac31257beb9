// What an OpenAPI document offers to a client, and what it asks of one.

/** The plain schemas that a schema can be. `seen` ends a recursion. */
function choicesOf(document, schema, seen) {
  if (schema.$ref) {
    const named = document.components.schemas[schema.$ref.split('/').at(-1)]
    return seen.includes(schema.$ref) ? [] : choicesOf(document, named, [...seen, schema.$ref])
  }
  const parts = schema.anyOf ?? schema.oneOf ?? schema.allOf
  return parts ? parts.flatMap((part) => choicesOf(document, part, seen)) : [{ ...schema, seen }]
}

/** A value, and each one inside it. */
function valuesOf(document, schema, place, seen = []) {
  const choices = choicesOf(document, schema, seen)
  const inside = choices.flatMap(({ properties = {}, required = [], items, seen }) => {
    const below = (step, child, required) =>
      valuesOf(document, child, { name: place.name + step, parent: place.name, required }, seen)
    return [
      ...Object.entries(properties).flatMap(([key, child]) => below(`.${key}`, child, required.includes(key))),
      ...(items ? below('[]', items, false) : []),
    ]
  })
  const types = choices.flatMap(({ type = [] }) => type)
  return [{ ...place, types, members: choices.flatMap((choice) => choice.enum ?? []) }, ...inside]
}

const linesOf = ({ name, types, members }) => [
  name,
  ...types.map((type) => `${name}: ${type}`),
  ...members.map((member) => `${name} = ${member}`),
]

/** A client relies on more in an answer: on what is always there, and on what is never null. */
const answerLines = ({ name, types, members, required }) => [
  ...linesOf({ name, members, types: types.filter((type) => type !== 'null') }),
  ...(required ? [`${name} is always there`] : []),
  ...(types.length > 0 && !types.includes('null') ? [`${name} is never null`] : []),
]

function routeOf(document, route, { parameters = [], requestBody, responses, security = [] }) {
  const bodies = (what, { content = {}, required } = {}) =>
    Object.entries(content).flatMap(([type, { schema = {} }]) =>
      valuesOf(document, schema, { name: `${route} ${what} ${type} `, parent: route, required }),
    )
  const inputs = [
    ...parameters.flatMap(({ name, in: place, schema, required }) =>
      valuesOf(document, schema, { name: `${route} ${place} ${name}`, parent: route, required }),
    ),
    ...bodies('body', requestBody),
  ]
  const answers = Object.entries(responses).flatMap(([status, response]) => [
    `${route} ${status}`,
    ...bodies(status, response).flatMap(answerLines),
  ])
  const keys = security.flatMap(Object.keys).map((scheme) => ({ name: `${route} ${scheme}`, parent: route }))
  return {
    offers: [route, ...inputs.flatMap(linesOf), ...answers],
    needs: [...inputs.filter(({ required }) => required), ...keys],
  }
}

function read(document) {
  const routes = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => routeOf(document, `${method} ${path}`, operation)),
  )
  return { offers: new Set(routes.flatMap(({ offers }) => offers)), needs: routes.flatMap(({ needs }) => needs) }
}

/** A line for each change between two documents that can break a client of the first. */
export function brokenRoutes(savedDocument, todaysDocument) {
  const [saved, today] = [read(savedDocument), read(todaysDocument)]
  const isNewNeed = ({ name, parent }) => saved.offers.has(parent) && !saved.needs.some((old) => old.name === name)
  return [
    ...[...saved.offers].filter((line) => !today.offers.has(line)).map((line) => `gone: ${line}`),
    ...today.needs.filter(isNewNeed).map(({ name }) => `now required: ${name}`),
  ]
}
