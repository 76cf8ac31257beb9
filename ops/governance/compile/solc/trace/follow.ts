// Follows a function through all that it can call, and works out the values that are the same in every run.
import { type AstNode, childrenOf, typeOf } from '../ast.js'
import { followAssembly } from './assembly.js'
import { callBuiltIn } from './builtins.js'
import { type Access, asTypeOf, changesOperand, type Frame, inAnyOrder, note, type Trace, targetsOf } from './frame.js'
import { parametersOf, resolve } from './inheritance.js'
import { ALL_BITS, operate, type Value } from './values.js'

const BRANCHES = /^(If|For|While|DoWhile|Try)Statement$|^Conditional$/

const keyOf = (value: unknown): string =>
  JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? `${part}` : part))
const identifierOf = (node: AstNode | undefined): string => node?.typeDescriptions?.typeIdentifier ?? ''
const isInternal = (node: AstNode | undefined): boolean => identifierOf(node).startsWith('t_function_internal')

const endsInReturn = (node: AstNode | undefined): boolean =>
  node?.statements ? endsInReturn(node.statements.at(-1)) : node?.nodeType === 'Return'

/** The result of a function with these arguments, and each access that it can make. */
export function followFunction(
  trace: Trace,
  definition: AstNode,
  given: readonly Value[] = [],
): { result: Value; accesses: Access[] } {
  // Recursion could go on with new constants for ever.
  const isRecursive = trace.active.has(definition)
  const values = parametersOf(definition).map((_, index) => (isRecursive ? undefined : given[index]))
  const key = keyOf([definition.id, values])
  const known = trace.outcomes.get(key)
  if (known) return known
  trace.outcomes.set(key, { result: undefined, accesses: [] })
  trace.active.add(definition)
  trace.reached.add(definition)

  const variables = new Map(parametersOf(definition).map(({ id }, index) => [id, values[index]]))
  const frame: Frame = { trace, within: definition, variables, results: [], accesses: [] }
  const { modifiers = [], body, returnParameters } = definition
  for (const node of [...modifiers, body]) follow(frame, node)
  const [returned, ...more] = returnParameters?.parameters ?? []
  if (!endsInReturn(body)) frame.results.push(variables.get(returned?.id))
  const isSure = more.length + modifiers.length === 0 && new Set(frame.results.map(keyOf)).size === 1

  if (!isRecursive) trace.active.delete(definition)
  const outcome = { result: isSure ? frame.results[0] : undefined, accesses: [...new Set(frame.accesses)] }
  trace.outcomes.set(key, outcome)
  return outcome
}

function enter(frame: Frame, node: AstNode, definition: AstNode, values: readonly Value[]): Value {
  const { trace, within } = frame
  const { result, accesses } = followFunction(trace, definition, values)
  const isInstalled = (one: AstNode): boolean => trace.program.fileOf(one).isInstalled
  for (const access of accesses) {
    const isLedThere = !access.from && isInstalled(access.node) && !isInstalled(node)
    frame.accesses.push(isLedThere ? { ...access, from: { node, within } } : access)
  }
  return result
}

function call(frame: Frame, node: AstNode): Value {
  const callee = (node.modifierName ?? node.expression) as AstNode
  const definition = node.modifierName || isInternal(callee) ? resolve(frame, callee) : undefined
  const receiver = follow(frame, definition ? callee.expression : callee)
  const values = (node.arguments ?? []).map((argument) => follow(frame, argument))
  // A linked library runs on the caller's storage.
  if (identifierOf(callee).startsWith('t_function_delegatecall')) note(frame, node, { kind: 'delegatecall' })
  if (!definition) return callBuiltIn(frame, node, values)

  // With `using for`, the first argument stands before the dot. Names are those of the function as it was declared.
  const parameters = parametersOf(frame.trace.program.lookup(callee.referencedDeclaration) ?? definition)
  const bound = parameters.length > values.length ? [receiver] : []
  const { names = [] } = node
  const byName = parameters.slice(bound.length).map(({ name = '' }) => values[names.indexOf(name)])
  return asTypeOf(frame, node, enter(frame, node, definition, [...bound, ...(names.length > 0 ? byName : values)]))
}

function read(frame: Frame, declaration: AstNode | undefined): Value {
  return declaration?.constant ? follow(frame, declaration.value as AstNode) : frame.variables.get(declaration?.id)
}

function reference(frame: Frame, node: AstNode): Value {
  follow(frame, node.expression)
  const type = identifierOf(node.expression)
  if (type === 't_magic_message' && node.memberName === 'sender') return note(frame, node, { kind: 'caller' })
  if (type.startsWith('t_magic_meta_type') && node.memberName === 'max') return asTypeOf(frame, node, ALL_BITS)
  if (identifierOf(node).startsWith('t_function_baredelegatecall')) return note(frame, node, { kind: 'delegatecall' })
  // A function that is passed around may be called with anything.
  const definition = isInternal(node) ? resolve(frame, node) : undefined
  if (definition) return void enter(frame, node, definition, [])
  return asTypeOf(frame, node, read(frame, frame.trace.program.lookup(node.referencedDeclaration)))
}

function assign(frame: Frame, target: AstNode | undefined, value: Value): undefined {
  const isWhole = target?.nodeType === 'Identifier'
  for (const id of targetsOf(target)) frame.variables.set(id, isWhole ? value : undefined)
}

function operation(frame: Frame, node: AstNode): Value {
  const { operator = '', leftExpression, rightExpression, subExpression } = node
  if (operator === '&&' || operator === '||') return inAnyOrder(frame, childrenOf(node), (part) => follow(frame, part))
  const [a, b] = [follow(frame, leftExpression ?? subExpression), follow(frame, rightExpression)]
  if (changesOperand(node)) return assign(frame, subExpression, undefined)
  if (node.function !== undefined) return undefined
  return asTypeOf(frame, node, operator === '~' ? operate('^', a, ALL_BITS) : operate(operator, a, b))
}

function evaluate(frame: Frame, node: AstNode): Value {
  // solc has worked out an expression of literals already.
  const number = /^t_rational_(\d+)_by_1$/.exec(identifierOf(node))?.[1]
  if (number) return BigInt(number) <= ALL_BITS ? BigInt(number) : undefined
  if (BRANCHES.test(node.nodeType)) return inAnyOrder(frame, childrenOf(node), (part) => follow(frame, part))
  switch (node.nodeType) {
    case 'Literal':
      return typeOf(node).startsWith('literal_string') ? `0x${node.hexValue}` : undefined
    case 'Identifier':
    case 'MemberAccess':
      return reference(frame, node)
    case 'FunctionCall':
    case 'ModifierInvocation':
      return call(frame, node)
    case 'BinaryOperation':
    case 'UnaryOperation':
      return operation(frame, node)
    case 'Assignment': {
      const [now, was] = [follow(frame, node.rightHandSide), follow(frame, node.leftHandSide)]
      const operator = node.operator?.slice(0, -1)
      return assign(frame, node.leftHandSide, operator ? operate(operator, was, now) : now)
    }
    case 'VariableDeclarationStatement': {
      const { declarations = [] } = node
      const value = follow(frame, node.initialValue)
      for (const one of declarations) frame.variables.set(one?.id ?? -1, declarations.length === 1 ? value : undefined)
      return undefined
    }
    case 'Return':
      return void frame.results.push(follow(frame, node.expression))
    case 'InlineAssembly':
      return followAssembly(frame, node, (declaration) => read(frame, declaration))
    default: {
      const values = childrenOf(node).map((child) => follow(frame, child))
      return node.components?.length === 1 && !node.isInlineArray ? values[0] : undefined
    }
  }
}

function follow(frame: Frame, node: AstNode | undefined): Value {
  if (!node) return undefined
  const value = evaluate(frame, node)
  const { program, installedConstants } = frame.trace
  if (typeof value === 'bigint' && node.isPure && program.fileOf(node).isInstalled) installedConstants.add(value)
  return value
}
