import assert from 'node:assert/strict'
import { join } from 'node:path'
import { test } from 'node:test'
import { uploadBuild } from '../../dist/ops/seasons/prepare/upload.js'
import { built, images, range } from '../../dist/ops/testing/art.js'
import {
  deploySafe,
  deployTimelock,
  executeAsSafe,
  executeProposal,
  passTime,
} from '../../dist/ops/testing/governance.js'
import { stoaJson } from '../../dist/ops/testing/stoa.js'
import * as sdk from '../../dist/sdk/index.js'
import { assertAccessible, button, dialog, sees } from './browser.js'
import { GUARDIAN, NEWCOMER, OPERATOR, OWNER, startWorld } from './world.js'

const world = await startWorld()
const { client, diamond, open } = world
const current = () => sdk.getCurrentSeason(client, { diamond })
const isPaused = async () => (await sdk.getStatus(client, { diamond })).paused

const autumn = await built({
  ...images([0, 1, 2, 3]),
  'season.json': { name: 'Autumn', symbol: 'AUT', sets: [{ name: 'Leaves', from: 1, to: 3 }] },
})
await uploadBuild(autumn.out, autumn, world.store)

async function readFolder(page, location) {
  await page.getByLabel('IPFS location').fill(location)
  await button(page, 'Read the folder').click()
}

async function review(page, rule) {
  await page.getByRole('radio', { name: rule }).check()
  await button(page, 'Review and create').click()
}

async function chooseFirstLight(page) {
  await button(page, 'Update current season').click()
  await page.getByRole('radio', { name: 'First Light' }).check()
}

test('the panel shows the seasons, the owner, the roles and the facets’ functions', async () => {
  const page = await open('#/admin')
  const rows = page.getByRole('list', { name: 'Seasons' }).getByRole('listitem')
  for (const text of ['Still Water', 'Current', world.seasons[1].address]) await sees(rows.first(), text)
  for (const text of ['First Light', 'Not minting', world.seasons[0].address]) await sees(rows.last(), text)
  const access = page.getByRole('region', { name: 'Owner and roles' })
  for (const account of [OWNER, OPERATOR, GUARDIAN]) await sees(access, world.addressOf(account))
  await page.getByText(/^MintFacet/).click()
  await sees(page, 'mint(uint256[])')
})

test('an operator creates a season from a pasted location, at the address that was shown', async () => {
  const page = await open('#/admin', { as: OPERATOR })
  await page.getByRole('link', { name: 'Create new season' }).click()
  const cid = autumn.metadataCid
  for (const location of [cid, `/ipfs/${cid}`, `${world.site.url}/ipfs/${cid}/2.json`]) {
    await readFolder(page, location)
    await sees(page, 'Leaves set: ids 1 to 3')
  }
  await page.getByLabel('Symbol').fill('  ')
  await review(page, 'Voucher')
  await sees(page, 'Enter an address')
  await page.getByLabel('Signer').fill(world.addressOf(NEWCOMER))
  await button(page, 'Review and create').click()
  await sees(page, 'A season needs a symbol')
  await assertAccessible(page)
  await page.getByLabel('Symbol').fill('FALL')
  await button(page, 'Review and create').click()
  await sees(dialog(page), 'FALL')
  await sees(dialog(page), 'Still Water takes no more mints')
  const shown = await dialog(page).getByRole('definition').first().textContent()
  await button(page, 'Create season').click()
  await page.getByRole('dialog', { name: 'Autumn is created' }).waitFor()
  await assertAccessible(page)

  const { address, name, rule, signer, firstId, sets, baseUri } = await current()
  assert.deepEqual(
    [address, name, rule, signer, firstId, sets, baseUri],
    [shown, 'Autumn', 'voucher', world.addressOf(NEWCOMER), 0, [{ from: 1, to: 3 }], autumn.baseUri],
  )
})

test('an allowlist season takes its root from a file', async () => {
  const allowlist = sdk.buildAllowlist([{ account: world.addressOf(NEWCOMER), ids: [0] }])
  const page = await open('#/admin/create', { as: OWNER })
  await readFolder(page, autumn.baseUri)
  await page.getByRole('radio', { name: 'Allowlist' }).check()
  const buffer = Buffer.from(JSON.stringify(allowlist))
  await page.getByLabel('Allowlist file').setInputFiles({ name: 'list.json', mimeType: '', buffer })
  await sees(page, allowlist.root)
  await button(page, 'Review and create').click()
  await button(page, 'Create season').click()
  await sees(page, 'Autumn is now the current season')
  assert.equal((await current()).allowlistRoot, allowlist.root)
})

test('a folder for ERC-721 needs that module, and becomes ERC-1155 only by choice', async () => {
  const rare = await built({ ...images([1]), 'season.json': { name: 'Rare', symbol: 'RARE', kind: 'erc721' } })
  await uploadBuild(rare.out, rare, world.store)
  const page = await open('#/admin/create')
  await readFolder(page, rare.baseUri)
  await sees(page.getByRole('alert'), 'stoa module add erc721')
  assert.ok(await button(page, 'Review and create').isDisabled())
  await button(page, 'Use ERC-1155').click()
  await review(page, 'Open')
  await sees(dialog(page), 'ERC-1155')
})

test('metadata that a season already uses makes a second one only on purpose', async () => {
  const page = await open('#/admin/create', { as: OWNER })
  await readFolder(page, world.seasons[0].baseUri)
  await review(page, 'Open')
  await sees(page, 'already used by season 1 (First Light)')
  await sees(page, 'Still Water takes no more mints')
  assert.equal(await button(page, 'Create season').count(), 0)
  await page.getByRole('checkbox').check()
  await button(page, 'Create season').click()
  await sees(page, 'is now the current season')
  assert.equal((await current()).id, 3)
})

test('a location with problems lists them, and cannot be created', async () => {
  const page = await open('#/admin/create', { as: OWNER })
  const brokenLink = await world.publish({ '1.json': { image: `ipfs://${autumn.imagesCid}/9.svg` } })
  for (const [location, problem] of [
    ['my art', 'is not an IPFS location'],
    [autumn.imagesCid, /images/],
    [await world.publish({ '1.json': {}, '3.json': {} }), 'id 2 is missing'],
    [brokenLink, '9.svg was not found'],
  ]) {
    await readFolder(page, location)
    await sees(page.locator('.problems, .fault'), problem)
    assert.equal(await button(page, 'Review and create').count(), 0)
  }
  await assertAccessible(page)
})

test('a large folder can be reviewed once a sample is sound, and a fault outside the sample still stops it', async () => {
  const image = `ipfs://${autumn.imagesCid}/1.svg`
  const tokens = range(1, 300).map((id) => [`${id}.json`, id === 299 ? { name: 'No image' } : { image }])
  const baseUri = await world.publish({ ...Object.fromEntries(tokens), 'season.json': { name: 'Large', symbol: 'L' } })
  const page = await open('#/admin/create', { as: OWNER })
  let release
  const held = new Promise((resolve) => {
    release = resolve
  })
  await page.route('**/299.json', (route) => held.then(() => route.continue()))
  await readFolder(page, baseUri)
  await review(page, 'Open')
  await sees(dialog(page), 'A sample of 100 tokens is sound')
  await button(page, 'Create season').waitFor()
  await assertAccessible(page)
  release()
  await sees(page.locator('.problems'), '299.json')
  assert.equal(await button(page, /Create season|Review and create/).count(), 0)
})

test('collectors see neither the way to the panel nor the diamond, and an account with a role does', async () => {
  const page = await open('#/', { as: NEWCOMER })
  await sees(page, 'Heron')
  assert.doesNotMatch(await page.locator('body').innerText(), /Admin|Diamond/)
  const guardians = await open('#/', { as: GUARDIAN })
  await guardians.getByRole('link', { name: 'Admin' }).click()
  await sees(guardians, diamond)
})

test('updating the current season says what starts and what stops, and then does it', async () => {
  const page = await open('#/admin', { as: OPERATOR })
  await chooseFirstLight(page)
  await sees(dialog(page), 'First Light: 6 tokens, for any account')
  await sees(dialog(page), 'Still Water takes no more mints')
  await assertAccessible(page)
  await button(page, 'Make season 1 current').click()
  await sees(page, 'First Light is now the current season')
  await sees(page.locator('.season.current'), 'First Light')
  assert.equal((await current()).id, 1)

  await sdk.closeSeason(client, { diamond, seasonId: 2 })
  await page.reload()
  await button(page, 'Update current season').click()
  assert.ok(await page.getByRole('radio', { name: /Still Water.*Closed for good/ }).isDisabled())
})

test('a guardian pauses and unpauses, and is told why it cannot run seasons', async () => {
  const page = await open('#/admin', { as: GUARDIAN })
  await sees(page, 'You may, as guardian')
  for (const [label, done, paused] of [
    ['Pause', 'Every season is paused', true],
    ['Unpause', 'The pause has ended', false],
  ]) {
    await button(page, new RegExp(`^${label}$`)).click()
    await button(dialog(page), label).click()
    await sees(dialog(page), done)
    assert.equal(await isPaused(), paused)
    await button(page, 'Close').click()
  }
  await chooseFirstLight(page)
  await sees(dialog(page), 'This takes an operator or the owner, and your account is neither')
  assert.equal(await button(page, /Make season|Prepare proposal/).count(), 0)
})

/** Downloads a step's file, and gives its path with the hashes that the page shows. */
async function download(page, title) {
  const step = page.getByRole('region', { name: title })
  const [file] = await Promise.all([page.waitForEvent('download'), step.getByRole('link').click()])
  const path = join(world.cwd, file.suggestedFilename())
  await file.saveAs(path)
  const [domainHash, messageHash, safeTxHash] = await step.getByRole('definition').allTextContents()
  return { path, domainHash, messageHash, safeTxHash }
}

test('where a Safe owns the diamond, the buttons give proposals that it executes, with the command’s hashes', async () => {
  const safe = await deploySafe(world)
  await sdk.transferOwnership(client, { diamond, newOwner: safe })
  await executeAsSafe(world, safe, sdk.acceptOwnership.call({ diamond }))
  const page = await open('#/admin')
  await sees(page, 'is a Safe 1.4.1, 2 of 3 signers')
  await chooseFirstLight(page)
  await button(page, 'Prepare proposal').click()
  const { path, ...hashes } = await download(page, 'Proposal')
  await assertAccessible(page)
  const flags = ['--rpc-url', world.rpcUrl, '--safe', safe, '--dry-run']
  const { domainHash, messageHash, safeTxHash } = await stoaJson(['season', 'set-current', 1, ...flags], world)
  assert.deepEqual(hashes, { domainHash, messageHash, safeTxHash })
  assert.equal((await current()).id, 2)
  await executeProposal(world, path, hashes.safeTxHash)
  assert.equal((await current()).id, 1)

  await page.goto(`${world.site.url}/#/admin/create`)
  await readFolder(page, autumn.baseUri)
  await review(page, 'Open')
  await button(page, 'Prepare proposal').click()
  const creation = await download(page, 'Proposal')
  await executeProposal(world, creation.path, creation.safeTxHash)
  assert.equal((await current()).name, 'Autumn')
})

test('where a timelock owns the diamond, a proposal has a file to schedule and a file to execute', async () => {
  const safe = await deploySafe(world)
  const timelock = await deployTimelock(world, { safe, delay: 3600 })
  await sdk.transferOwnership(client, { diamond, newOwner: timelock })
  const accepting = await sdk.createProposal(client, { safe, calls: [sdk.acceptOwnership.call({ diamond })] })
  for (const step of accepting.steps) {
    await executeAsSafe(world, safe, step)
    await passTime(world, 3600)
  }

  const page = await open('#/admin')
  await button(page, /^Pause$/).click()
  await page.getByLabel('Safe', { exact: true }).fill(timelock)
  await button(page, 'Prepare proposal').click()
  await sees(page, 'is not a Safe on this chain')
  await page.getByLabel('Safe', { exact: true }).fill(safe)
  await button(page, 'Prepare proposal').click()
  await sees(page, 'The second can run 1 hour after the first')
  for (const title of ['Step 1: schedule', 'Step 2: execute']) {
    assert.equal(await isPaused(), false)
    const { path, safeTxHash } = await download(page, title)
    await executeProposal(world, path, safeTxHash)
    await passTime(world, 3600)
  }
  assert.equal(await isPaused(), true)
})
