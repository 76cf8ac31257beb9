// Finds the faults to plant, by walking solc's syntax tree.

/** @typedef {{ nodeType?: string, src: string, [field: string]: unknown }} Node */
/** @typedef {[start: number, end: number]} Range */
/** @typedef {{ kind: string, range: Range, replacement: string }} Edit */
/**
 * @typedef {object} Mutant
 * @property {string} file
 * @property {number} line
 * @property {string} lineText
 * @property {string} change What was changed, in words that stay the same when lines move.
 * @property {Range | undefined} scope The function that holds the change. A constant has none.
 * @property {string} source The whole file, with the change.
 */

/** @type {Record<string, [kind: string, replacement: string]>} */
const OPERATORS = {
  '==': ['flipped comparison', '!='],
  '!=': ['flipped comparison', '=='],
  '<': ['off by one', '<='],
  '<=': ['off by one', '<'],
  '>': ['off by one', '>='],
  '>=': ['off by one', '>'],
  '&&': ['swapped logic', '||'],
  '||': ['swapped logic', '&&'],
}

/**
 * @param {unknown} node
 * @returns {Range}
 */
function rangeOf(node) {
  const [start = 0, length = 0] = /** @type {Node} */ (node).src.split(':').map(Number)
  return [start, start + length]
}

/**
 * @param {Node} node
 * @param {string} source
 * @returns {Edit | undefined}
 */
function dropStatement(node, source) {
  const [start, end] = rangeOf(node)
  const text = source.slice(start, end)
  if (node.nodeType === 'YulExpressionStatement') {
    return { kind: 'dropped assembly', range: [start, end], replacement: '' }
  }
  // A loop's step has no semicolon, and without it the loop would only run out of gas.
  if (source[end] !== ';') return undefined
  let kind = /** @type {Node} */ (node.expression)?.nodeType === 'FunctionCall' ? 'dropped call' : 'dropped write'
  if (node.nodeType === 'EmitStatement' || /^[\w.]*\.emit/.test(text)) kind = 'dropped event'
  if (node.nodeType === 'RevertStatement' || /^[\w.()]*enforce/.test(text)) kind = 'dropped check'
  return { kind, range: [start, end + 1], replacement: '{}' }
}

/**
 * @param {Node} node
 * @param {string} source
 * @returns {Edit | undefined}
 */
function changeOperation(node, source) {
  const range = rangeOf(node)
  const left = source.slice(...rangeOf(node.leftExpression))
  const right = source.slice(...rangeOf(node.rightExpression))
  if ((node.operator === '+' || node.operator === '-') && right === '1') {
    return { kind: 'off by one', range, replacement: left }
  }
  const [kind, operator] = OPERATORS[String(node.operator)] ?? []
  return kind ? { kind, range, replacement: `((${left}) ${operator} (${right}))` } : undefined
}

/**
 * @param {Node} node
 * @param {string} source
 * @returns {Edit | undefined}
 */
function editFor(node, source) {
  if (/^(Expression|Emit|Revert|YulExpression)Statement$/.test(node.nodeType ?? '')) return dropStatement(node, source)
  if (node.nodeType === 'BinaryOperation') return changeOperation(node, source)
  if (node.nodeType === 'Literal' && node.kind === 'bool') {
    return { kind: 'flipped constant', range: rangeOf(node), replacement: String(node.value !== 'true') }
  }
  return undefined
}

/**
 * Every node of a tree, with the function that it is in.
 * @param {unknown} tree
 * @param {Node} [within]
 * @returns {Generator<[Node, Node | undefined]>}
 */
function* walk(tree, within) {
  if (typeof tree !== 'object' || tree === null) return
  const node = /** @type {Node} */ (tree)
  if (node.nodeType) yield [node, within]
  for (const child of Object.values(tree)) yield* walk(child, node.nodeType === 'FunctionDefinition' ? node : within)
}

/**
 * @param {string} file
 * @param {string} text
 * @param {unknown} tree
 * @returns {Mutant[]}
 */
export function mutantsOf(file, text, tree) {
  // Solc counts bytes, and in Latin-1 a character is a byte.
  const source = Buffer.from(text).toString('latin1')
  return [...walk(tree)].flatMap(([node, within]) => {
    const edit = editFor(node, source)
    if (!edit) return []
    const [start, end] = edit.range
    const original = source.slice(start, end).replace(/\s+/g, ' ')
    const line = source.slice(0, start).split('\n').length
    return {
      file,
      line,
      lineText: source.split('\n')[line - 1]?.trim() ?? '',
      change: `${within?.name || within?.kind || 'a constant'}: ${edit.kind}: ${original}`,
      scope: within && rangeOf(within),
      source: Buffer.from(source.slice(0, start) + edit.replacement + source.slice(end), 'latin1').toString(),
    }
  })
}
