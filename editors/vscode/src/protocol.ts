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

/** A step of a plan, or a repetition. */
export interface Line {
  /** Such as "3" or "3–50002". */
  place: string;
  action: string;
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
  /** These are there if a plan has repetitions or is very long. */
  foldedPlan?: Line[];
  foldedBefore?: Line[];
  /** The further object with which a flaw returns. */
  copy?: { object: string };
}

export interface Repair {
  id: string;
  title: string;
  level: string;
  verified: boolean;
  /** It is verified only with at most so many copies of each object. */
  verifiedUpTo?: number;
  anyNumber?: true;
  /** False if it is verified only for the durations as written. */
  anyDurations?: boolean;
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

/** Values are exact, such as "0.25", "1/3" or "undefined". */
export interface Change {
  fluent: string;
  from: string;
  to: string;
}

/** An entry of a folded witness. With a timeline it holds events, and its place is a time. */
export interface Step extends Line {
  outcome?: string;
  location: Location;
  adds: string[];
  deletes: string[];
  changes?: Change[];
  needs: Link[];
  /** The number of its last step in the whole plan. */
  last: number;
  /** One round of a repetition of several steps. */
  cycle?: string[];
  omitted?: true;
  note?: string;
  /** The actions that have started and not ended after it. */
  running?: string[];
  /** Where the timeline has it. */
  mark?: { row: number; instant: number };
}

export interface Curve {
  expression: string;
  first: string;
  last: string;
  /** From 0 at the plot's low to 1 at its high, for each of its steps; null where undefined. */
  heights: (number | null)[];
}

/** One of the goal's comparisons along the witness. */
export interface Plot {
  comparison: string;
  comparator: '<' | '≤' | '=' | '≥' | '>' | '≠';
  low: string;
  high: string;
  steps: number[];
  value: Curve;
  bound: Curve;
}

/** `from` and `to` index the instants, and are the same for what takes no time. */
export interface Bar {
  from: number;
  to: number;
  position: number;
}

export interface Timeline {
  /** `at` goes from 0 to 1, with close times spread apart. */
  instants: { time: string; at: number }[];
  /** The instant at which the goal holds. */
  now: number;
  rows: { label: string; literal?: true; bars: Bar[] }[];
  /** How many earlier actions are left out. */
  omitted?: number;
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
  initialValues?: Record<string, string>;
  goalNeeds: Link[];
  /** The number of steps before folding. */
  length: number;
  plots?: Plot[];
  timeline?: Timeline;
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
  witness: [Target & { folded: true }, Witness | null];
  exportPlan: [Target, { text: string; suggestedUri: string }];
  applyRepair: [{ id: string }, unknown];
}
