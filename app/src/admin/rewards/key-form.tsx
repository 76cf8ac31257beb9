import { useMutation } from '@tanstack/react-query'
import { type FormEvent, type ReactNode, useState } from 'react'
import { type RewardsClient, rewardsClient, ServerError, StoaError } from '../../../../sdk/index.js'
import { Field } from '../../ui/field.js'

function faultOf(error: Error): string {
  if (error instanceof ServerError && error.status === 401) return 'The server does not know this key.'
  if (error instanceof ServerError && error.code === 'unknown-route') return 'This server has delivery turned off.'
  return error.message
}

/** Asks for the API key, and gives a client once the server has taken it. */
export function KeyForm({ server, onOpen }: { server: string; onOpen: (client: RewardsClient) => void }): ReactNode {
  const [text, setText] = useState('')
  const check = useMutation({
    async mutationFn(apiKey: string) {
      if (!/^[ -~]+$/.test(apiKey)) throw new StoaError('A key has only plain letters, digits and signs.')
      const client = rewardsClient({ url: server, apiKey })
      await client.status()
      onOpen(client)
    },
    gcTime: 0,
  })

  function onSubmit(event: FormEvent): void {
    event.preventDefault()
    check.mutate(text.trim())
  }

  return (
    <form className="card stack narrow" onSubmit={onSubmit}>
      <Field
        label="API key"
        type="password"
        required
        help={`The server’s STOA_API_KEY. It goes only to ${new URL(server).host}, and is forgotten when you leave this page.`}
        fault={check.error ? faultOf(check.error) : undefined}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <button type="submit" className="primary" disabled={check.isPending}>
        Show rewards
      </button>
    </form>
  )
}
