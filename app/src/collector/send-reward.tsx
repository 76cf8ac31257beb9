import { type FormEvent, type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import { type Season, type TokenId, transfer } from '../../../sdk/index.js'
import { AccountField, useAccountInput } from '../accounts/account-field.js'
import { AccountLink, AccountText } from '../accounts/account-name.js'
import { useOverview } from '../data/chain.js'
import { isMirror } from '../tokens/token-source.js'
import { SendButton } from '../wallet/send-button.js'

/** Gives one of the connected account's tokens to another, once the person has seen the address. */
export function SendReward({ season, id, from }: { season: Season; id: TokenId; from: Address }): ReactNode {
  const input = useAccountInput()
  const [to, setTo] = useState<Address>()
  const paused = useOverview().data?.paused && 'No token can be moved during the pause.'

  async function onSubmit(event: FormEvent): Promise<void> {
    event.preventDefault()
    setTo(await input.read())
  }

  if (!to) {
    return (
      <form className="stack tight" onSubmit={onSubmit}>
        <AccountField
          label="Send to"
          input={input}
          help={`This cannot be undone${isMirror(season) ? '' : ', and you cannot mint it again'}.`}
        />
        <button type="submit" className="primary">
          Continue
        </button>
      </form>
    )
  }
  return (
    <>
      <p>
        To <AccountText account={to} />
      </p>
      <SendButton
        call={transfer.call({ season: season.address, kind: season.kind, from, to, id })}
        label="Send this token"
        obstacle={to === from ? 'That is your own account.' : paused}
        back={() => setTo(undefined)}
        done={
          <>
            Sent to <AccountLink account={to} />.
          </>
        }
      />
    </>
  )
}
