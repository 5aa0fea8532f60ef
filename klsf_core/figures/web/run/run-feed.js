// Joins the pieces that the server sends into one run.

/** @import { Best, Moment, RunPiece, RunSetup } from "../data" */

// In the order of `moment_row` in figures/run.py. The number of the best set comes last.
const FIELDS = `number iteration evaluations seconds candidate state highestState stateLimit
  lowerBound progress isLandmark`.split(/\s+/);

export class Feed {
  /** @type {RunSetup | null} */
  setup = null;
  /** @type {Moment[]} */
  moments = [];
  /** @type {Map<number, Best>} */
  bests = new Map();
  /** The run that the moments belong to, and its recording. */
  run = "";
  recording = 0;
  /** The number of the newest moment. */
  received = 0;
  /** Whether the last piece built on one that never came. Asking again mends that. */
  hasGap = false;
  /** Whether the moments reach to the run's end. */
  isComplete = false;

  /** @param {RunPiece} piece */
  take({ setup, setupKey, run }) {
    this.setup = setup ?? this.setup;
    const isSame = this.run === run?.key && this.recording === run.recording;
    const isJoined = !run || run.after <= (isSame ? this.received : 0);
    this.hasGap = !isJoined || this.setup?.key !== setupKey;
    if (!isJoined) return;
    if (!isSame) {
      Object.assign(this, { moments: [], bests: new Map(), received: 0 });
      [this.run, this.recording] = [run?.key ?? "", run?.recording ?? 0];
    }
    this.isComplete = Boolean(run?.isComplete);
    if (!run) return;
    for (const best of run.bests)
      if (!this.bests.has(best.number)) this.bests.set(best.number, best);
    const added = run.moments.filter(([number]) => number > this.received).map(this.moment, this);
    // The server drops the same moments: those after a stop, and the old ones between landmarks.
    this.moments = [...this.moments, ...added].filter(
      ({ number, isLandmark }) => number <= run.last && (isLandmark || number >= run.forgotten),
    );
    this.received = run.last;
  }

  /** @param {number[]} row @returns {Moment} */
  moment(row) {
    const fields = Object.fromEntries(FIELDS.map((name, at) => [name, row[at]]));
    return /** @type {never} */ ({ ...fields, best: this.bests.get(row[FIELDS.length]) });
  }
}

/** @param {Moment} moment */
export const isImprovement = ({ number, best }) => number === best.number;
