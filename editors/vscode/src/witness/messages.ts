// What the extension and the witness view's page tell each other.
import type { Status, Witness } from '../protocol';

export interface Update {
  witness: Witness | null;
  /** Why there is no witness. */
  status?: Status;
  /** The user has just asked for this witness. */
  opened: boolean;
}

export type Request =
  | { kind: 'ready' | 'export' }
  /** Positions count as in the picture: steps from 1, then the goal. */
  | { kind: 'reveal'; position: number; focus: boolean }
  | { kind: 'preview' | 'apply'; repairId: string };
