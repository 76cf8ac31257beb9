// `node bare.js BODY`: the most that one Node process can answer. It reads nothing, and always sends BODY.
import { createServer } from 'node:http'

const body = Buffer.from(process.argv[2] ?? '')
const server = createServer((_, response) => response.writeHead(200, { 'content-length': body.length }).end(body))
server.listen(0, '127.0.0.1', () => process.send?.(server.address() ?? {}))
