// What Python sends to the views.

export type Vis = typeof import("vis-network/standalone");
export type Point = { x: number; y: number };
export type Vertex = Point & { id: number; label: string };
export type Edge = { from: number; to: number; tag: number };
/** A colour is an index into the graph's `colours`, or the label's own. */
export type LabelStyles = Record<number, [colour: number | Shade, dashes: number]>;
export type LabelSet = [labels: number[], comp: number];

export interface Graph {
  nodes: Vertex[];
  edges: Edge[];
  options: object;
  identity: string;
  motion: "fixed" | "follow" | "arrange";
  names: Record<number, string>;
  colours: [light: string, dark: string][];
  dashes: number[][];
  toScale: boolean;
  faint?: boolean;
  whole?: boolean;
  compared?: { shared: number[]; joinedBySeed: number[]; joinedByBest: number[] }; // one of a pair
  inColumns?: boolean; // one of the forests of runs side by side
  best?: number[]; // the set that a recording ends with
}

export interface Forest extends Graph {
  key: string;
  title?: string; // of a saved picture
  chosen: number[];
  styles: LabelStyles;
}

/** A saved page is `before`, the forest as JSON, and `after`. */
export interface ForestPage {
  before: string;
  forest: Forest;
  after: string;
}

export interface Question {
  text: string;
  options: string[];
  right: number[];
  reason: string;
  labels: number[] | null;
  styles?: LabelStyles;
}

export interface Frame {
  line: string;
  text: string;
  shown: LabelSet;
  added: number[];
  removed: number[];
  sets: [name: string, set: LabelSet | null][];
  bars: { title: string; items: [number, number][]; chosen: number; rest: string } | null;
  state: number | null;
  state_limit: number | null;
  next_state: number | null;
  iteration: number;
  improved: boolean;
  home: LabelSet | null;
  tried: LabelSet | null;
  offered: number[];
  questions: Question[];
  weights: Record<number, number>;
  styles: LabelStyles;
}

/** What a player moves through. */
export interface Playable {
  key: string;
  /** In the app: the player's keys in the address that was last followed, and the lesson's part. */
  start?: { id: string; query: Record<string, string>; part: string };
  frames: { improved: boolean; questions?: Question[]; isFork?: boolean }[];
}

export interface Recording extends Playable {
  /** The title of a saved picture. */
  title?: string;
  graph: Graph;
  pseudocode: [line: string, text: string][];
  stateName: string;
  qMeaning: string;
  glossary: [forms: string, meaning: string][];
  frames: Frame[];
  trace: [iteration: number, candidate: number, best: number][];
  colours: { best: string; candidate: string };
}

export interface Figure {
  data: object[];
  layout: {
    meta: {
      revision: string;
      title?: string;
      onDark: Record<string, string>;
      /** Only where points can be picked: the `customdata` of those that are. */
      picked?: number[];
    };
  };
}

export interface Tries {
  totals: number[];
  first: number[];
  byQ: [q: string, counts: number[]][];
}

/** `share` is the bar's length, from 0 to 1. It is null if there is no bar, only words. */
export type WorkBar = [share: number | null, words: string];

export interface WorkBars {
  titles: string[];
  rows: { name: string; colour: string; tries: WorkBar; cost: WorkBar; total: string }[];
  notes: string[];
}

export interface WhyPanel {
  name: string;
  colour: string;
  product: string;
  paths: [moment: number, swaps: number, comp: number][][];
  landings: [moment: number, swaps: number, comp: number, count: number][];
  outcomes: [moment: number, outcome: number, count: number][];
  tries: Tries;
  sentence: string;
  caveat: string;
}

export interface Why {
  key: string;
  title: string;
  showsMaps?: boolean;
  verdict: string;
  reason: string;
  work: WorkBars;
  sentence: string;
  best: number;
  top: number;
  farthest: number;
  moments: string[];
  panels: WhyPanel[];
}

export interface Lane {
  name: string;
  colour: [light: string, dark: string];
  bests: [evaluations: number, comp: number][];
  tries: [evaluations: number, comp: number, lowQ: number, highQ: number, qMax: number | null][];
  state: "q" | "T" | null; // what the two numbers after a try's Comp are
}

export interface SideFrame {
  at: number; // evaluations
  text: string;
  scene: number;
  isFork: boolean;
  improved: boolean;
  columns: {
    comp: number;
    q: string;
    qMax: number | null;
    standing: string;
    note: string;
    isStuck: boolean;
  }[];
}

export interface SideBySide extends Playable {
  title: string; // of a saved picture
  graph: Graph | null; // null if it is too big to draw
  scenes: { sets: number[][]; styles: LabelStyles; places?: [x: number, y: number][] }[];
  lanes: Lane[];
  frames: SideFrame[];
  glossary: [forms: string, meaning: string][];
}

export type Shade = [light: string, dark: string];
export type Corner = [iteration: number, evaluations: number, seconds: number, value: number];

/** The best set of a run, which many moments share. */
export interface Best {
  number: number; // of its first moment
  comp: number;
  iteration: number;
  evaluations: number;
  /** It is null if the forest is too big to draw. */
  forest: (Pick<Forest, "chosen" | "names" | "styles"> & { edges: number[][] }) | null;
  tries: (Tries & { sentence: string; cut: string }) | null;
}

/** Its fields are those of `Moment` in runs/moments.py. */
export interface Moment {
  number: number;
  iteration: number;
  evaluations: number;
  seconds: number;
  candidate: number | null;
  state: number | null;
  highestState: number | null;
  stateLimit: number | null;
  lowerBound: number;
  progress: number | null;
  isLandmark: number;
  best: Best;
}

export interface EarlierRun {
  name: string;
  colour: Shade;
  isSameAlgorithm: boolean;
  bests: Corner[];
  eachQ: Corner[];
  highestQ: Corner[];
}

/** The part of Run's view that changes only when the whole page is drawn. */
export interface RunSetup {
  key: string;
  graph: Graph | null; // null if it is too big to draw
  graphKey: string;
  axis: "iteration" | "evaluations" | "time";
  isLog: boolean;
  earlier: EarlierRun[];
  colours: Record<"best" | "state" | "improvement" | "greedy" | "reference", Shade>;
  paces: [name: string, title: string][];
  repeatSeconds: number;
  glossary: [forms: string, meaning: string][];
}

/** One answer of the server to Run's view. */
export interface RunPiece {
  answers: number; // the number of the browser's message
  setupKey: string;
  setup: RunSetup | null; // null if the browser has it
  isComing: boolean; // whether a solver is still at work for this page
  isSeeking: boolean; // whether the search for the optimum is
  wait: number; // seconds until the browser may ask again
  pace: string;
  words: Record<
    "problem" | "title" | "opening" | "running" | "paused" | "iteration" | "prelude",
    string
  > & { state: string | null; stateMeaning: string | null; makesTries: boolean };
  floor: number;
  greedy: number | null;
  optimum: number | null;
  other: { figures: [name: string, value: string][]; sentence: string } | null;
  opening: Best | null; // what is shown until a run has a moment
  summary: { best: number; sentence: string; rows: [label: string, edges: number][] } | null;
  run: {
    key: string;
    recording: number;
    after: number; // the moments are those after this number
    moments: number[][];
    bests: Best[];
    last: number;
    forgotten: number; // before this number, only landmarks are kept
    isComplete: boolean;
    isPlayed: boolean;
    isInterrupted: boolean;
    ending: Record<"cause" | "result" | "remark", string> | null;
  } | null;
}
