import assert from 'node:assert/strict'
import { test } from 'node:test'
import { drawCombinations } from './draw.js'

const even = (count) => Array(count).fill(1 / count)

test('every combination can be drawn, each once, however rare', () => {
  const drawn = drawCombinations([[1 - 2e-9, 1e-9, 1e-9], [1 - 1e-9, 1e-9], even(50)], 300, 'all')
  assert.equal(new Set(drawn.map(String)).size, 300)
})

test('traits come out as often as their shares ask', () => {
  const drawn = drawCombinations([[0.6, 0.3, 0.1], even(100), even(100), even(100)], 5000, 'shares')
  for (const [trait, share] of [0.6, 0.3, 0.1].entries()) {
    assert.ok(Math.abs(drawn.filter(([first]) => first === trait).length / 5000 - share) < 0.025)
  }
})

test('the seed decides the draw, and rare tokens are spread over the ids', () => {
  const draw = (seed) => drawCombinations([[0.999, 0.001], even(100)], 200, seed)
  assert.deepEqual(draw('a'), draw('a'))
  assert.notDeepEqual(draw('a'), draw('b'))
  assert.ok(
    draw('a')
      .slice(0, 100)
      .filter(([first]) => first === 1).length > 35,
  )
})
