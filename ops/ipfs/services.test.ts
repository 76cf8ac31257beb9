import assert from 'node:assert/strict'
import { readdirSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { carsOf } from '../seasons/build/build-record.js'
import { built, images, range } from '../testing/art.js'
import { OTHER_CID, startKubo, startPinata, TOKEN } from '../testing/ipfs-services.js'
import { until } from '../testing/rpc-proxy.js'
import { startStoa, stoaFails, tempFolder } from '../testing/stoa.js'
import { KuboTarget } from './kubo.js'
import { PinataTarget } from './pinata.js'

const build = await built(images(range(1, 12)))
const [car] = carsOf(build.out, build)
const quick = { token: TOKEN, attempts: 3, pauseMs: 1 }
const tooMany =
  (seconds) =>
  ({ response }) =>
    response.writeHead(429, { 'retry-after': seconds }).end()
const hangUp = ({ response }) => response.destroy()

describe('Kubo', () => {
  async function uploadWith(t, faults, options) {
    const kubo = await startKubo(t)
    kubo.faults.push(...faults)
    await new KuboTarget(`${kubo.url}/api/v0/`, { ...quick, ...options }).upload(car, () => {})
    return kubo
  }

  const failures = {
    'a pin error inside a 200': [
      ({ reply, root, cid, stats }) => reply(200, root(cid, 'no space'), stats),
      /did not pin .*: no space/,
    ],
    'an error in the trailer': [
      ({ response, root, stats }) => {
        response.writeHead(200, { trailer: 'X-Stream-Error' }).addTrailers({ 'X-Stream-Error': 'disk failed' })
        response.end(`${JSON.stringify(root())}\n${JSON.stringify(stats)}\n`)
      },
      /did not pin .*: disk failed/,
    ],
    'a reply with no Stats line': [({ reply, root }) => reply(200, root()), /cut its reply off/],
    'a reply with no root': [({ reply, stats }) => reply(200, stats), /cut its reply off/],
    'a connection that breaks in the reply': [
      ({ response }) => response.write('{"Root":', () => response.destroy()),
      /cut its reply off/,
    ],
    'another CID': [({ reply, root, stats }) => reply(200, root(OTHER_CID), stats), /stored the upload as bafkreifz/],
    'an early error': [
      ({ reply }) => reply(500, { Message: 'bad block', Code: 0, Type: 'error' }),
      /HTTP 500: bad block/,
    ],
    'a 429 that never ends': [tooMany(0), /answered HTTP 429/],
    'a 429 that asks for an hour': [tooMany(3600), /asks for a wait of 3600 s/],
  }
  for (const [name, [fault, message]] of Object.entries(failures)) {
    test(`${name} is a failure`, (t) => assert.rejects(uploadWith(t, [fault, fault, fault]), message))
  }

  test('a service that pins without a closing Stats line is sent the CAR once', async (t) => {
    const kubo = await uploadWith(t, [({ reply, root, pins, cid }) => pins.add(cid) && reply(200, root())])
    assert.deepEqual(kubo.uploads, [car.cid])
  })

  test('a node that stays silent is given up on', (t) =>
    assert.rejects(uploadWith(t, [() => {}], { timeoutMs: 100, attempts: 1 }), /gave no answer \(silent for 0.1 s\)/))

  test('a lost connection and a 429 are tried again, no sooner than the node asks', async (t) => {
    const start = Date.now()
    const kubo = await uploadWith(t, [hangUp, tooMany(1)])
    assert.ok(Date.now() - start >= 1000)
    assert.deepEqual([...kubo.pins], [car.cid])
  })

  test('a wrong token is refused, and is not taken for "not pinned"', async (t) => {
    const target = new KuboTarget((await startKubo(t)).url, { token: 'wrong' })
    await assert.rejects(target.isPinned(car), { message: /HTTP 403/, hint: /STOA_IPFS_TOKEN/ })
  })
})

describe('Pinata', () => {
  const { size } = statSync(car.path)
  const targetOf = ({ url }, options) =>
    new PinataTarget({ ...quick, url, waitMs: 0, folder: tempFolder(), ...options })
  const notesIn = (folder) => readdirSync(join(folder, '.stoa/uploads'))

  async function uploadWith(t, faults, options) {
    const pinata = await startPinata(t)
    pinata.faults.push(...faults)
    const steps = []
    await targetOf(pinata, options).upload(car, (sent) => steps.push(sent))
    assert.deepEqual([[...pinata.pins], steps.at(-1)], [[car.cid], size])
    return pinata
  }

  test('a CAR goes to the public network, past a 429', (t) => uploadWith(t, [tooMany(0)]))

  test('a large CAR goes in pieces, and goes on from where a lost piece ended', (t) =>
    uploadWith(t, [hangUp], { pieceBytes: 500 }))

  test('another CID, a refusal, and a 200 that never becomes a pin are failures', async (t) => {
    const answering = (status, json) => uploadWith(t, [({ reply }) => reply(status, json)])
    await assert.rejects(answering(200, { data: { cid: OTHER_CID } }), /stored the upload as bafkreifz/)
    await assert.rejects(
      answering(403, { error: { code: 403, message: 'Needs a paid plan' } }),
      /403: Needs a paid plan/,
    )
    await assert.rejects(answering(200, { data: { cid: car.cid } }), /took the upload, but does not list/)
  })

  test('a reply that is lost, or that names no CID yet, causes no second upload', async (t) => {
    const lost = ({ keep, response }) => keep().then(() => response.destroy())
    const unnamed = (cid) => (fault) => fault.keep().then(() => fault.reply(200, { data: { id: 'f1', cid } }))
    for (const fault of [lost, unnamed('pending'), unnamed(null), unnamed(undefined)]) {
      assert.equal((await uploadWith(t, [fault])).received, size)
    }
  })

  test('a later run goes on with the pieces that are missing, or starts again if the upload expired', async (t) => {
    for (const hasExpired of [false, true]) {
      const pinata = await startPinata(t)
      const options = { pieceBytes: 500, attempts: 1, folder: tempFolder() }
      pinata.faults.push(undefined, hangUp)
      await assert.rejects(
        targetOf(pinata, options).upload(car, () => {}),
        /gave no answer/,
      )
      pinata.hasExpired = hasExpired
      await targetOf(pinata, options).upload(car, () => {})
      assert.deepEqual([[...pinata.pins], pinata.received], [[car.cid], hasExpired ? size + 750 : size])
      assert.deepEqual(notesIn(options.folder), [])
    }
  })

  test('a note that is a day old, damaged, or points to another host is not acted on', async (t) => {
    const elsewhere = await startPinata(t)
    const notes = [
      { isWhole: true, at: Date.now() - 86_400_001 },
      { location: elsewhere.url, at: Date.now() },
      'cut sh',
    ]
    for (const content of notes) {
      const pinata = Object.assign(await startPinata(t), { isProcessing: true })
      const options = { pieceBytes: 500, folder: tempFolder() }
      const upload = () =>
        assert.rejects(
          targetOf(pinata, options).upload(car, () => {}),
          /does not list/,
        )
      await upload()
      writeFileSync(join(options.folder, '.stoa/uploads', notesIn(options.folder)[0]), JSON.stringify(content))
      await upload()
      assert.equal(pinata.received, 2 * size)
    }
  })

  test('the command shows that it waits, and a rerun after a time-out or a kill sends nothing again', async (t) => {
    const pinata = Object.assign(await startPinata(t), { isProcessing: true })
    const args = ['season', 'upload', build.out, '--ipfs', 'pinata']
    const [cwd, env] = [tempFolder(), { STOA_IPFS_TOKEN: TOKEN, STOA_PINATA_URL: pinata.url }]
    const waiting = async () => {
      const run = startStoa(args, { cwd, env })
      await until(() => /Waiting for Pinata to process images.car/.test(run.output.stderr))
      return run
    }
    const killed = await waiting()
    killed.child.kill('SIGKILL')
    await killed.done
    const said = await stoaFails(args, { cwd, env: { ...env, STOA_PINATA_WAIT: '1' } })
    assert.match(said, /not sent again[\s\S]*does not list \w+ yet.\nRun this again.*delete .*\.stoa.uploads/)
    const last = await waiting()
    pinata.isProcessing = false
    assert.equal((await last.done).code, 0)
    assert.deepEqual([pinata.uploads, notesIn(cwd)], [[build.imagesCid, build.metadataCid], []])
  })
})
