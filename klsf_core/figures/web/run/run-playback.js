// Plays a run that the server works out ahead, and tells the server what it needs to know.
// A run that has come whole is played with no message to the server, until its end.

/** @import { RunPiece } from "../data" */
import { Feed, isImprovement } from "./run-feed.js";
import { FRAMES_A_SECOND, Playhead } from "./run-pace.js";

const RETRY_SECONDS = 5; // a message can be lost with the connection
const SETTLE_SECONDS = 0.25; // a visitor who scrubs is reported only after this much rest
const LEAST_AHEAD = 20 * FRAMES_A_SECOND; // at a fixed pace, fewer moments than these call for more

const now = () => performance.now() / 1000;

export class Playback {
  feed = new Feed();
  head = new Playhead();
  /** @type {RunPiece | null} */
  piece = null;
  /** @type {"playing" | "paused" | "stopped"} */
  state = "paused";
  pace = "auto";
  /** Whether the visitor has chosen a pace that the server has not yet confirmed. */
  isPaceNew = false;
  /** The last message: its number, when it was sent, and whether it is still unanswered. */
  sent = { number: 0, at: 0, isOpen: false };
  /** When to tell the server of something that the visitor did. */
  tellAt = Infinity;
  answeredAt = now();
  /** The time from one piece to the next. */
  pieceSeconds = 0;
  tickedAt = now();

  /** The moment that is shown, or undefined before a run has one. */
  get moment() {
    return this.feed.moments.at(this.head.place);
  }

  get isAtLast() {
    return this.head.place >= this.feed.moments.length - 1;
  }

  get isAtEnd() {
    return this.feed.isComplete && this.isAtLast;
  }

  /** @param {RunPiece} piece */
  take(piece) {
    const { feed, head, sent } = this;
    const [before, shown, earlier] = [{ ...feed }, this.moment, this.piece];
    this.piece = piece;
    if (sent.isOpen && piece.answers === sent.number) {
      sent.isOpen = false;
      if (this.tellAt === Infinity) this.isPaceNew = false;
      this.pieceSeconds = Math.min(now() - this.answeredAt, now() - sent.at + (earlier?.wait ?? 0));
    }
    if (!sent.isOpen) this.answeredAt = now();
    if (!this.isPaceNew) this.pace = piece.pace;
    feed.take(piece);
    const { moments } = feed;
    if (feed.run !== before.run) {
      const isOver = piece.run?.isPlayed || piece.run?.isInterrupted;
      this.state = piece.run && !isOver ? "playing" : "paused";
      this.head = new Playhead();
      if (isOver || (this.pace === "full" && feed.isComplete)) this.head.jump(moments, Infinity);
    } else if (shown && moments[head.place] !== shown) {
      // Moments before it were forgotten, or the run was repeated in more detail.
      const isRepeat = feed.recording !== before.recording;
      const place = moments.findLastIndex((each) =>
        isRepeat ? each.iteration <= shown.iteration : each.number <= shown.number,
      );
      if (isRepeat) head.jump(moments, place);
      else [head.place, head.reach] = [place, head.reach + place - head.place];
      if (isRepeat && this.state !== "playing") this.tellAt = now();
    }
    this.head.reach = Math.min(this.head.reach, Math.max(moments.length - 1, 0));
    if (piece.run?.isInterrupted && !piece.run.isPlayed) this.state = "stopped";
    const isCut = piece.run?.isPlayed && this.isAtEnd;
    if (this.state === "stopped" && isCut) this.state = "paused";
  }

  /** Plays on to the present time. Returns a message for the server if one is due. */
  tick() {
    const { feed, piece } = this;
    const seconds = -this.tickedAt + (this.tickedAt = now());
    if (!piece) return null;
    if (this.state === "playing" && this.moment) {
      const between = feed.isComplete ? 0 : Math.max(this.pieceSeconds, piece.wait);
      this.head.advance(feed.moments, this.pace, seconds, between);
    }
    if (this.state === "playing" && this.isAtEnd) this.state = "paused";
    return this.isMessageDue(piece) ? this.message() : null;
  }

  /** @param {RunPiece} piece */
  isMessageDue({ run, isComing, isSeeking, wait }) {
    const { feed, sent, state } = this;
    if (now() >= this.tellAt) return true;
    if (sent.isOpen) return now() - sent.at > RETRY_SECONDS;
    const hasWaited = now() - this.answeredAt >= wait;
    if (feed.hasGap || (run && !run.isPlayed && this.isAtEnd)) return true;
    if (state === "stopped") return hasWaited;
    const ahead = feed.moments.length - this.head.place;
    const isStocked = Number(this.pace) > 0 && ahead > LEAST_AHEAD;
    const wantsMore = state === "playing" ? !isStocked : feed.isComplete;
    // The optimum is only a line in the plot, so it can wait until the playing is over.
    return hasWaited && ((isComing && wantsMore) || (isSeeking && state !== "playing"));
  }

  /** Returns a `Message`, as pages/parts/run/browser.py reads it. */
  message() {
    const { feed, state } = this;
    this.sent = { number: this.sent.number + 1, at: now(), isOpen: true };
    this.tellAt = Infinity;
    return {
      number: this.sent.number,
      setup: feed.setup?.key ?? "",
      run: feed.run,
      recording: feed.recording,
      received: feed.received,
      shown: this.moment?.number ?? 0,
      state,
      pace: this.isPaceNew ? this.pace : "",
    };
  }

  toggle() {
    if (this.state === "stopped") return;
    if (this.state === "paused" && this.isAtEnd) this.head.jump(this.feed.moments, 0);
    this.state = this.state === "playing" ? "paused" : "playing";
    this.tellAt = now();
  }

  /** Pauses at the moment with this index. @param {number} place */
  jump(place) {
    if (this.state === "stopped") return;
    this.head.jump(this.feed.moments, place);
    this.state = "paused";
    this.tellAt = now() + SETTLE_SECONDS;
  }

  /** If there is none, it goes to the last moment. So the button does not give that away. */
  nextImprovement() {
    const { moments } = this.feed;
    const place = moments.findIndex((each, at) => at > this.head.place && isImprovement(each));
    this.jump(place < 0 ? Infinity : place);
  }

  stop() {
    this.head.jump(this.feed.moments, this.head.place);
    this.state = "stopped";
    this.tellAt = now();
  }

  /** @param {string} pace */
  setPace(pace) {
    const { feed, moment } = this;
    // The server adds detail by repeating the run, but not if that would take long.
    const isFar = moment && feed.setup && moment.seconds > feed.setup.repeatSeconds;
    this.head.hurries = Boolean(isFar && !feed.isComplete);
    this.head.reach = this.head.place;
    [this.pace, this.isPaceNew, this.tellAt] = [pace, true, now()];
  }
}
