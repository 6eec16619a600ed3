// What the server adds to the Language Server Protocol; see docs/lsp.md.
import type { Location } from 'vscode-languageclient';

/** A document, and one of its problems if it holds several. */
export interface Target {
  uri: string;
  problem?: string;
}

export type State =
  'errors' | 'checking' | 'repairing' | 'flaw' | 'lost' | 'undecided' | 'safe' | 'ignored' | 'stale' | 'none';

export interface Status {
  uri: string;
  state: State;
  text: string;
  busy: boolean;
}

export interface SideEffect {
  kind: string;
  message: string;
  /** The one in whose initial state the plans start. */
  problem?: string;
  planLabel?: string;
  plan?: string[];
  /** The kept plan that no longer works. */
  before?: string[];
  /** The further object with which a flaw returns. */
  copy?: { object: string };
}

export interface Repair {
  id: string;
  title: string;
  level: string;
  verified: boolean;
  minimal: boolean;
  doubtful: boolean;
  modifications: { description: string }[];
  sideEffects: string[];
  sideEffectDetails: SideEffect[];
  alternativesCutShort?: true;
  files: { uri: string; before: string; after: string }[];
}

export interface RepairRun {
  status: string;
  reason?: string;
  method: string;
  level: string;
  solver?: string;
  plans?: number;
  notShortestFirst?: true;
  repairs: Repair[];
}

/** A fact that is needed, and the step that supplies it: from 1, or 0 for the initial state. */
export interface Link {
  fact: string;
  negated: boolean;
  from: number;
}

export interface Step {
  action: string;
  outcome?: string;
  location: Location;
  adds: string[];
  deletes: string[];
  needs: Link[];
}

/** The first step that a repair stops, from 1; one past the last if only the goal fails. */
export interface Cut {
  repairId: string;
  title: string;
  step: number;
  sideEffectDetails: SideEffect[];
  /** The extension adds these. */
  modifications?: string[];
}

export interface Witness {
  uri: string;
  problem: string;
  domain: string;
  role: string;
  /** The steps lead to a state from which the live goal is lost. */
  trap?: true;
  trapReason?: string;
  shortest: boolean;
  goal: string;
  goalLocation: Location;
  initial: string[];
  goalNeeds: Link[];
  steps: Step[];
  cuts: Cut[];
  alternativesCutShort?: true;
}

/** The server's commands, each with its argument and its result. */
export interface Commands {
  check: [Target, Status];
  status: [Target, Status];
  repair: [Target & { method?: string; level?: string }, RepairRun];
  repairs: [Target, Repair[]];
  cancel: [object, unknown];
  witness: [Target, Witness | null];
  exportPlan: [Target, { text: string; suggestedUri: string }];
  applyRepair: [{ id: string }, unknown];
}
