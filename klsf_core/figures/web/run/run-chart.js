// The two plots of a run, up to the moment that is shown: Comp(C), and q or the algorithm's state.
// Only the moments so far are given to it, so that its axes give nothing away.

/** @import { Corner, EarlierRun, Lane, Moment, RunPiece, RunSetup } from "../data" */
/** @import { Theme } from "../common/dom.js" */
/** @import { Entry } from "../graph/forest-image.js" */
/** @import { Ranges, Size } from "../plots/plot.js" */
import { make } from "../common/dom.js";
import { colourOf, compMarks, hottest, qMarks } from "../plots/lane-marks.js";
import { line, LOG_START, Plot } from "../plots/plot.js";
import { isImprovement } from "./run-feed.js";

const FEW_TRIES = 150; // with fewer than these, each can be seen separately
const MOST_ZIGZAG = 30; // iterations; with more, an earlier run shows only its highest q
const DASHES = ["none", "12 8", "3 6", "12 6 3 6"];
const STAR = "M0-1L.29-.4.95-.31.48.15.59.81 0 .5-.59.81-.48.15-.95-.31-.29-.4Z";
const OTHER_ALGORITHMS = "To compare algorithms, set View to evaluations or time.";
const SAMPLED = "Where there are many tries, the plot shows only their highest q.";
const HIGHEST_Q = "For an earlier run, the line shows only its highest q.";
const AXES = /** @type {const} */ ({
  iteration: { name: "iteration", field: "iteration", corner: 0, least: 10 },
  evaluations: { name: "evaluations", field: "evaluations", corner: 1, least: 10 },
  time: { name: "solver time", field: "seconds", corner: 2, least: 0.001 },
});

/** @param {number[]} values @param {number} least */
const highest = (values, least) => values.reduce((most, each) => Math.max(most, each), least);

export class RunChart {
  /**
   * @param {RunPiece} piece @param {RunSetup} setup @param {Moment[]} past The moments so far.
   * @param {{next: Moment, share: number} | null} onward How far the clock is towards the next one.
   * @param {number[] | null} zoom The part of the x axis that the visitor has chosen.
   */
  constructor(piece, setup, past, onward, zoom) {
    this.piece = piece;
    this.setup = setup;
    this.axis = AXES[setup.axis];
    this.last = past.at(-1);
    this.stars = past.filter(isImprovement);
    const fitting = setup.earlier.filter(
      (run) => run.isSameAlgorithm || setup.axis !== "iteration",
    );
    this.earlier = this.last ? fitting : [];
    /** @type {Pick<Lane, "bests" | "tries" | "colour">} */
    this.lane = {
      colour: setup.colours.best,
      bests: this.stars.map((each) => [this.timeOf(each), each.best.comp]),
      tries: past.flatMap((each) => {
        const { candidate, highestState, stateLimit } = each;
        return candidate === null
          ? []
          : [[this.timeOf(each), candidate, 0, highestState ?? 0, stateLimit]];
      }),
    };
    this.isSampled = this.lane.tries.length <= (this.last?.iteration ?? -1);
    this.hiddenStart = 0;
    const at = this.last ? this.timeOf(this.last) : 0;
    const now = onward ? at + onward.share * (this.timeOf(onward.next) - at) : at;
    this.ranges = this.rangesOf(past, now, zoom);
  }

  /** @param {Moment} moment */
  timeOf(moment) {
    return moment[this.axis.field];
  }

  /** The name and the value of the highest number that Comp is known never to go below. */
  get lowest() {
    const [{ floor, optimum }, last] = [this.piece, this.last];
    if (last && last.best.comp <= last.lowerBound) return { name: "optimum", comp: last.best.comp };
    if (optimum !== null) return { name: "optimum", comp: optimum };
    const comp = Math.max(last?.lowerBound ?? 0, floor);
    return { name: comp === floor ? "floor" : "bound", comp };
  }

  /** @param {Moment[]} past @param {number} now @param {number[] | null} zoom @returns {Ranges} */
  rangesOf(past, now, zoom) {
    const { setup, axis, last, lane } = this;
    const [isLog, inSeconds] = [setup.isLog, setup.axis === "time"];
    const first = inSeconds ? 0.8 * Math.max(past[0]?.seconds ?? 0, 1e-5) : LOG_START;
    const least = Math.max(axis.least, 2 * first);
    const right = Math.max(isLog ? first * (now / first) ** 1.03 : 1.03 * now, least);
    const whole = [isLog ? first : -0.025 * right, right]; // a star at 0 needs some room
    const [start, end] = zoom ?? whole;
    const tries = zoom ? lane.tries.filter(([at]) => at >= start && at <= end) : lane.tries;
    const low = this.lowest.comp;
    const [opening = 0, ...comps] = tries.map(([, comp]) => comp);
    const greedy = zoom ? 0 : (this.piece.greedy ?? 0);
    const rest = highest([...comps, greedy, last?.best.comp ?? 0], low + 2);
    // A random start can be so high that showing it would flatten the rest of the plot.
    const isStartFar = !zoom && comps.length > 0 && opening - low > 2 * (rest - low) + 2;
    this.hiddenStart = isStartFar ? opening : 0;
    const high = isStartFar ? rest + 1 + Math.floor((rest - low) / 8) : Math.max(rest, opening);
    const margin = 0.06 * (high - low) + 0.2;
    const states = tries.map(([, , , state, limit]) => Math.max(state, limit ?? 0));
    const earlierQ = this.earlier.flatMap((run) => this.qCorners(run, now).map(([, q]) => q));
    return {
      clock: { name: axis.name, isLog, inSeconds },
      start,
      now,
      end,
      low: low - margin,
      high: high + margin,
      margin: 4.9 + 0.55 * String(this.piece.greedy ?? low).length,
      topQ: highest([...states, ...earlierQ], 2),
    };
  }

  /** @param {Corner[]} corners @returns {[number, number][]} */
  placed(corners) {
    return corners.map((corner) => [corner[this.axis.corner], corner[3]]);
  }

  /** Returns an earlier run's q, up to the first corner after `now`. @param {EarlierRun} run @param {number} now */
  qCorners({ eachQ, highestQ }, now) {
    if (this.piece.words.state !== "q") return [];
    const isShort = (this.last?.iteration ?? 0) <= MOST_ZIGZAG;
    const corners = this.placed(isShort ? eachQ : highestQ);
    return corners.filter((_, at) => !at || corners[at - 1][0] < now);
  }

  /** A sentence about what the plots leave out, or "". */
  get hint() {
    const { earlier, last, setup } = this;
    if (last && earlier.length < setup.earlier.length) return OTHER_ALGORITHMS;
    if (this.piece.words.state !== "q") return "";
    const hasEarlierQ = earlier.some((run) => run.highestQ.length);
    if (hasEarlierQ && (last?.iteration ?? 0) > MOST_ZIGZAG) return HIGHEST_Q;
    return this.isSampled ? SAMPLED : "";
  }

  /** @param {keyof RunSetup["colours"]} name @param {Theme} theme */
  colour(name, theme) {
    return colourOf({ colour: this.setup.colours[name] }, theme);
  }

  /** @param {EarlierRun} run */
  earlierLook(run) {
    const dashes = DASHES[this.setup.earlier.indexOf(run) % DASHES.length];
    return { "stroke-dasharray": dashes, opacity: 0.55 };
  }

  /** @param {number} x @param {number} y @param {number} size @param {Theme} theme */
  star(x, y, size, theme) {
    const transform = `translate(${x} ${y}) scale(${size})`;
    return make("path", { d: STAR, transform, fill: this.colour("improvement", theme) });
  }

  /** Returns a star for each improvement after the start. @param {Plot} plot @param {(moment: Moment) => number | null} y */
  starsIn(plot, y) {
    return this.stars.slice(1).flatMap((each) => {
      const [at, height] = [this.timeOf(each), y(each)];
      const isInside = plot.shows(at) && height !== null;
      return isInside ? [this.star(plot.x(at), height, 0.62 * plot.em, plot.theme)] : [];
    });
  }

  /** Returns the lines for greedy and for the lowest Comp, with their names. @param {Plot} plot @param {(comp: number) => number} y */
  references(plot, y) {
    const [{ greedy }, { lowest }, { left, right, em, theme }] = [this.piece, this, plot];
    /** @param {string} name @param {number} at @param {number} nameAt @param {string} fill @param {string} dashes */
    const level = (name, at, nameAt, fill, dashes) => [
      line(`M${left} ${at}H${right}`, fill, 2, { "stroke-dasharray": dashes }),
      plot.text(name, right + 0.3 * em, nameAt, { fill }),
    ];
    const low = y(lowest.comp);
    const marks = level(
      `${lowest.name} ${lowest.comp}`,
      low,
      low,
      this.colour("reference", theme),
      "8 5",
    );
    if (!greedy || greedy > this.ranges.high) return marks;
    const nameAt = Math.min(y(greedy), low - 1.05 * em); // so that the names never meet
    return [
      ...level(`greedy ${greedy}`, y(greedy), nameAt, this.colour("greedy", theme), "2 4"),
      ...marks,
    ];
  }

  /** @param {Size} size @param {Theme} theme */
  compFrame(size, theme) {
    return new Plot(this.ranges, size, theme, !this.piece.words.state);
  }

  /** @param {Size} size @param {Theme} theme */
  compPlot(size, theme) {
    const [plot, { lane, ranges }] = [this.compFrame(size, theme), this];
    const { y, levels, dots, best } = compMarks(plot);
    const earlier = this.earlier.map((run) => {
      const bests = this.placed(run.bests);
      const until = Math.min(ranges.now, bests[bests.length - 1][0]);
      return best({ colour: run.colour, bests }, 0.3, until, this.earlierLook(run));
    });
    const note = `started at ${this.hiddenStart.toLocaleString("en")}, above the chart`;
    return plot.draw("Comp(C)", levels, [
      ...earlier,
      dots(lane, lane.tries.length < FEW_TRIES ? 0.55 : 0.3),
      ...this.references(plot, y),
      best(lane, 0.24, ranges.now, { class: "klsf-best-line" }),
      ...this.starsIn(plot, ({ best: { comp } }) => (comp <= ranges.high ? y(comp) : null)),
      plot.text(this.hiddenStart ? note : "", plot.right, plot.top, { "text-anchor": "end" }),
    ]);
  }

  /** @param {Size} size @param {Theme} theme */
  statePlot(size, theme) {
    const [plot, { now }] = [new Plot(this.ranges, size, theme, true), this.ranges];
    const heat = this.piece.words.state === "temperature" ? hottest(this.lane, now) || 1 : 0;
    const { y, levels, bars, limit } = qMarks(plot, this.last?.stateLimit ?? null, heat);
    const earlier = this.earlier.map((run) => {
      const steps = this.qCorners(run, now).map(
        ([at, q]) => `V${y(q)}H${plot.x(Math.min(at, now))}`,
      );
      const path = `M${plot.x(0)} ${plot.bottom}${steps.join("")}`;
      return line(path, colourOf(run, theme), 3, { ...this.earlierLook(run), opacity: 0.9 });
    });
    const own = bars(this.lane, this.colour("state", theme));
    own.setAttribute("opacity", "0.6");
    const stars = this.starsIn(plot, ({ state }) => (state ? y(state) : null));
    return plot.draw(this.piece.words.state ?? "", levels, [own, ...earlier, limit, ...stars]);
  }

  /** Returns the legend. Each mark lies around the point (0, 0). @param {Theme} theme @returns {Entry[]} */
  legend(theme) {
    const { state, stateMeaning } = this.piece.words;
    const across = "M-11 0H11";
    /** @type {[isShown: unknown, ...Entry][]} */
    const entries = [
      [true, line("M0 0h0", theme.tint(0.3), 8, { "stroke-linecap": "round" }), "candidate"],
      [true, line(across, this.colour("best", theme), 4), "best"],
      [true, this.star(0, 0, 8, theme), "improved"],
      [
        state,
        line("M-4 7V0M3 7V-7", this.colour("state", theme), 7, { opacity: 0.6 }),
        stateMeaning ?? "",
      ],
      [
        state && this.last?.stateLimit,
        line(across, theme.ink, 1.5, { "stroke-dasharray": "6 4" }),
        `${state}_max`,
      ],
    ];
    return [
      ...entries.filter(([isShown]) => isShown).map(([, ...entry]) => entry),
      ...this.earlier.map(
        (run) =>
          /** @type {Entry} */ ([
            line(across, colourOf(run, theme), 4, this.earlierLook(run)),
            run.name,
          ]),
      ),
    ];
  }
}
