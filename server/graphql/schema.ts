import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildSchema, GraphQLError, type GraphQLScalarType, type GraphQLSchema, Kind, type ValueNode } from 'graphql'
import { packageRoot } from '../../ops/package-root.js'

/** The schema, from the file that clients take their types from. */
export const schema: GraphQLSchema = buildSchema(
  readFileSync(join(packageRoot, 'server/graphql/schema.graphql'), 'utf8'),
)

function parseTokenId(value: unknown): string {
  if ((typeof value === 'string' || Number.isSafeInteger(value)) && /^\d{1,78}$/.test(String(value)))
    return String(value)
  throw new GraphQLError('A TokenId is a whole number.')
}

Object.assign(schema.getType('TokenId') as GraphQLScalarType, {
  parseValue: parseTokenId,
  parseLiteral: (node: ValueNode) =>
    parseTokenId(node.kind === Kind.INT || node.kind === Kind.STRING ? node.value : undefined),
})
