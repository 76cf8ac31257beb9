import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import pg from 'pg'

const DEBIAN = '/usr/lib/postgresql'

function findBinaries() {
  const debian = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, 'bin')) : []
  const folder = [...process.env.PATH.split(delimiter), ...debian].find((each) => existsSync(join(each, 'initdb')))
  if (!folder) throw new Error('This needs Postgres. Install it, and put the folder of its `initdb` on PATH.')
  return folder
}

/** Postgres refuses to run as root. */
function ordinaryUser() {
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres']))
  return process.getuid() === 0 ? { uid: id('-u'), gid: id('-g') } : {}
}

async function freePort() {
  const probe = createServer()
  await once(probe.listen(0, '127.0.0.1'), 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  return port
}

/** Runs one statement, and gives its rows. */
export async function runSql(connectionString, text, values) {
  const client = new pg.Client({ connectionString })
  await client.connect()
  try {
    return (await client.query(text, values)).rows
  } finally {
    await client.end()
  }
}

/**
 * A Postgres cluster of its own, on loopback. It stops with the test or file, or with `keep` when `stop` is called.
 * `createDatabase()` gives the URL of an empty database. `restart()` cuts every connection. `durable` turns fsync on.
 */
export async function startPostgres({ keep = false, durable = false } = {}) {
  const [binaries, user, port] = [findBinaries(), ordinaryUser(), await freePort()]
  const folder = mkdtempSync(join(tmpdir(), 'stoa-postgres-'))
  if (user.uid) chownSync(folder, user.uid, user.gid)
  const as = { ...user, cwd: folder }
  execFileSync(join(binaries, 'initdb'), ['-D', folder, '-U', 'stoa', '-A', 'trust', '-E', 'UTF8', '--no-sync'], as)

  const urlOf = (database) => `postgres://stoa:not-to-be-logged@127.0.0.1:${port}/${database}`
  const settings = ['listen_addresses=127.0.0.1', 'unix_socket_directories=', `port=${port}`, `fsync=${durable}`]
  let child = null
  async function start() {
    const args = ['-D', folder, ...settings.flatMap((setting) => ['-c', setting])]
    child = spawn(join(binaries, 'postgres'), args, { ...as, stdio: 'ignore' })
    while (!(await runSql(urlOf('postgres'), 'SELECT 1').catch(() => undefined))) {
      if (child.exitCode !== null) throw new Error(`Postgres exited with ${child.exitCode}.`)
      await sleep(50)
    }
  }
  async function halt() {
    if (child.kill('SIGINT')) await once(child, 'exit')
  }
  const abandon = () => child.kill('SIGQUIT')
  process.once('exit', abandon)
  await start()

  let databases = 0
  const postgres = {
    pid: () => child.pid,
    async createDatabase() {
      const name = `test_${++databases}`
      await runSql(urlOf('postgres'), `CREATE DATABASE ${name}`)
      return urlOf(name)
    },
    restart: () => halt().then(start),
    async stop() {
      await halt()
      process.off('exit', abandon)
      rmSync(folder, { recursive: true, force: true })
    },
  }
  if (!keep) (await import('node:test')).after(postgres.stop)
  return postgres
}
