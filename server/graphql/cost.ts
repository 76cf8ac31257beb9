import {
  type DocumentNode,
  type FieldNode,
  type GraphQLNamedType,
  getArgumentValues,
  getNamedType,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from 'graphql'
import { formatNumber } from '../../sdk/format.js'
import { MAX_PAGE } from '../http/page.js'
import { HttpProblem } from '../http/problem.js'
import { schema } from './schema.js'

const MAX_DEPTH = 10
const MAX_COST = 25_000
/** A field costs 1, but for a list, which is a query of its own, and for these. */
const LIST_COST = 50
const COSTS: Record<string, number> = {
  'Rarity.rank': 50,
  'Season.sale': 50,
  'Token.uri': 10,
  'Token.metadata': 10,
  'Metadata.description': 10,
  'Account.name': 10,
  'Query.account': 10,
}
/** Each field of introspection may be given for every part of the schema. The usual query of tools fits. */
const INTROSPECTION_COST = 50

/** Refuses a valid operation that is too deep or too dear, before any of it runs. It stops counting at the limit. */
export function checkCost(
  document: DocumentNode,
  operation: OperationDefinitionNode,
  variables: Record<string, unknown>,
): void {
  const fragments = new Map(
    document.definitions.flatMap((each) => (each.kind === Kind.FRAGMENT_DEFINITION ? [[each.name.value, each]] : [])),
  )
  let cost = 0

  function add(amount: number): void {
    cost += amount
    if (cost <= MAX_COST) return
    throw new HttpProblem(
      400,
      'query-too-costly',
      `The query costs more than ${formatNumber(MAX_COST)}. Lower its limits, or ask for less.`,
    )
  }

  function addField(node: FieldNode, parent: GraphQLNamedType | undefined, times: number, depth: number): void {
    const field = isObjectType(parent) ? parent.getFields()[node.name.value] : undefined
    if (!field) {
      add(parent && !node.selectionSet ? times : INTROSPECTION_COST)
      addSelections(node.selectionSet, undefined, times, depth)
      return
    }
    if (depth > MAX_DEPTH)
      throw new HttpProblem(400, 'query-too-deep', `The query is more than ${MAX_DEPTH} fields deep.`)
    const { limit } = getArgumentValues(field, node, variables) as { limit?: number }
    if (limit !== undefined && (limit < 1 || limit > MAX_PAGE)) {
      throw new HttpProblem(400, 'invalid-request', `The limit of ${field.name} must be from 1 to ${MAX_PAGE}.`)
    }
    add(times * (limit ? LIST_COST : (COSTS[`${parent?.name}.${field.name}`] ?? 1)))
    addSelections(node.selectionSet, getNamedType(field.type), times * (limit ?? 1), depth + 1)
  }

  /** The schema has no interfaces or unions, so a fragment's type is its parent's. Inside introspection there is no parent. */
  function addSelections(
    set: SelectionSetNode | undefined,
    parent: GraphQLNamedType | undefined,
    times: number,
    depth: number,
  ): void {
    for (const node of set?.selections ?? []) {
      if (node.kind === Kind.FIELD) addField(node, parent, times, depth)
      else
        addSelections(
          (node.kind === Kind.INLINE_FRAGMENT ? node : fragments.get(node.name.value))?.selectionSet,
          parent,
          times,
          depth,
        )
    }
  }

  addSelections(operation.selectionSet, schema.getQueryType() ?? undefined, 1, 1)
}
