import { Component, type ReactNode } from 'react'
import { Failure } from './notice.js'

/** Shows why a page could not be drawn, where the whole site would otherwise go blank. */
export class Boundary extends Component<{ children: ReactNode }, { error?: unknown }> {
  override state: { error?: unknown } = {}

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error }
  }

  override render(): ReactNode {
    const { error } = this.state
    return error ? <Failure error={error} retry={() => this.setState({ error: undefined })} /> : this.props.children
  }
}
