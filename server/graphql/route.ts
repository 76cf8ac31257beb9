import { createRoute, z } from '@hono/zod-openapi'
import {
  type DocumentNode,
  type ExecutionResult,
  execute,
  GraphQLError,
  getOperationAST,
  getVariableValues,
  parse,
  validate,
} from 'graphql'
import { Memo } from '../../sdk/memo.js'
import { type Api, createApi, json, problems } from '../http/api.js'
import { limitBody } from '../http/middleware.js'
import { HttpProblem, INTERNAL_PROBLEM, knownProblem } from '../http/problem.js'
import type { Services } from '../services.js'
import { checkCost } from './cost.js'
import { rootNode } from './root.js'
import { schema } from './schema.js'
import { openSession, type Session } from './session.js'

const MAX_BODY_BYTES = 32_768
/** Checking a query takes longer than in proportion to its length. */
const MAX_TOKENS = 1000
const MAX_ERRORS = 20

const request = z.object({
  query: z.string().openapi({ example: '{ seasons { items { seasonId name supply holderCount } } }' }),
  variables: z.record(z.string(), z.unknown()).nullish().openapi({ example: {} }),
  operationName: z.string().nullish().openapi({ example: null }),
})

const failure = z.looseObject({ message: z.string(), extensions: z.object({ code: z.string() }) })
const answer = z.object({ data: z.record(z.string(), z.unknown()).nullish(), errors: z.array(failure).optional() })

const graphql = createRoute({
  method: 'post',
  path: '/graphql',
  operationId: 'graphql',
  tags: ['GraphQL'],
  middleware: limitBody(MAX_BODY_BYTES),
  request: { body: { ...json(request, 'One query. Introspection gives the schema.'), required: true } },
  responses: {
    200: json(answer, "GraphQL's answer. A query that is refused has `errors` and no `data`."),
    ...problems(400, 413, 415, 429),
  },
})

async function readQuery(text: string): Promise<DocumentNode> {
  const document = parse(text, { maxTokens: MAX_TOKENS })
  const [fault] = validate(schema, document, undefined, { maxErrors: 1 })
  if (fault) throw fault
  return document
}

async function run(
  session: Session,
  document: DocumentNode,
  { variables, operationName }: z.infer<typeof request>,
): Promise<ExecutionResult> {
  const operation = getOperationAST(document, operationName)
  if (operation?.operation !== 'query')
    throw new GraphQLError('Give one query, or its operationName. Nothing can be changed here.')
  const { coerced, errors } = getVariableValues(schema, operation.variableDefinitions ?? [], variables ?? {}, {
    maxErrors: 1,
  })
  if (!coerced) throw errors[0]
  checkCost(document, operation, coerced)
  return execute({ schema, document, operationName, variableValues: variables, rootValue: rootNode(session) })
}

function describe({ log }: Services, error: unknown): z.infer<typeof failure> {
  const place = error instanceof GraphQLError ? error : undefined
  const isOfQuery = place && !place.path
  const problem = isOfQuery
    ? new HttpProblem(400, 'invalid-query', place.message)
    : knownProblem(place?.originalError ?? error)
  if (!problem) log.error({ err: place?.originalError ?? error }, 'A GraphQL field failed.')
  const { message, code } = problem ?? INTERNAL_PROBLEM
  return { message, locations: place?.locations, path: place?.path, extensions: { code } }
}

/** `POST /graphql` */
export function graphqlRoutes(services: Services): Api {
  const documents = new Memo<DocumentNode>({ size: 100 })
  const api = createApi()
  api.openapi(graphql, async (c) => {
    const asked = c.req.valid('json')
    let work = 0
    const session = openSession(services, () => work++)
    const { data, errors }: { data?: ExecutionResult['data']; errors?: readonly unknown[] } = await documents
      .get(asked.query, () => readQuery(asked.query))
      .then((document) => run(session, document, asked))
      .catch((error: unknown) => ({ errors: [error] }))
    services.charge(c, work)
    return c.json({ data, errors: errors?.slice(0, MAX_ERRORS).map((error) => describe(services, error)) }, 200)
  })
  return api
}
