// Places the numbered marks of a search map, so that none covers another.

/** @typedef {{swaps: number, comp: number, count: number}} Crowd Seeds or tries on one spot. */
/**
 * One or more spots, the fullest first. `reach` is the radius with a ring or the star's points.
 * @typedef {{spots: Crowd[], count: number, x: number, y: number, r: number, reach: number, isBest: boolean, isTrap: boolean}} Mark
 */

const TRAP_SHARE = 0.2; // of the seeds; a spot with this many gets a ring
const GAP = 1; // pixels between two marks
export const STAR_REACH = 1.5; // how far a star's points reach, as a multiple of its radius

/** @param {Mark} a @param {Mark} b */
const room = (a, b) => Math.hypot(a.x - b.x, a.y - b.y) - a.reach - b.reach - GAP;

/**
 * Marks that would overlap become one, which stands on the fullest of their spots. The star joins
 * no other mark, so its neighbours move to the right until they are clear of it.
 * @param {Crowd[]} spots @param {number} best @param {number} seedCount @param {number} em
 * @param {(spot: Crowd) => {x: number, y: number}} place
 */
export function seedMarks(spots, best, seedCount, em, place) {
  /** @param {Crowd[]} members @param {Mark} [star] @returns {Mark} */
  const markOf = (members, star) => {
    const spots = members.toSorted((a, b) => b.count - a.count);
    const [fullest] = spots;
    const count = spots.reduce((total, spot) => total + spot.count, 0);
    const isBest = fullest.comp === best;
    const isTrap = !isBest && fullest.count > 1 && fullest.count / seedCount >= TRAP_SHARE;
    const least = 0.3 + 0.2 * String(count).length; // it must hold its number
    const r = em * Math.max(least, 0.42 + 0.55 * Math.sqrt(count / seedCount));
    const reach = isBest ? STAR_REACH * r : r + (isTrap ? 0.3 * em : 0);
    const mark = { spots, count, ...place(fullest), r, reach, isBest, isTrap };
    while (star && room(mark, star) < 0) mark.x++;
    return mark;
  };
  const [star] = spots.filter(({ comp }) => comp === best).map((spot) => markOf([spot]));
  let marks = spots.filter(({ comp }) => comp !== best).map((spot) => markOf([spot], star));
  for (;;) {
    const overlaps = marks.flatMap((a, at) =>
      marks.slice(at + 1).flatMap((b) => (room(a, b) < 0 ? [[a, b]] : [])),
    );
    if (!overlaps.length) return star ? [star, ...marks] : marks;
    const [a, b] = overlaps.reduce((worst, pair) =>
      room(pair[0], pair[1]) < room(worst[0], worst[1]) ? pair : worst,
    );
    marks = marks.filter((each) => each !== a && each !== b);
    marks.push(markOf([...a.spots, ...b.spots], star));
  }
}
