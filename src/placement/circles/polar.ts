/** The rounding error allowed in one step, in a container of radius 1. */
export const ROUNDING = 1e-15;
const FULL_TURN = 2 * Math.PI;

/**
 * A disk in polar coordinates about the container's centre. Angles are not reduced: of two disks that
 * share a ring, the later has the larger angle, by at most a full turn.
 */
export interface PolarDisk {
  readonly radius: number;
  readonly distance: number;
  readonly angle: number;
}

/**
 * The least angle between `other` and a disk with this radius and distance: 0 if they can pass one another,
 * and infinite if they overlap at every angle. The half-angle form of the law of cosines keeps the digits
 * of tiny disks.
 */
export function separation(radius: number, distance: number, other: PolarDisk): number {
  const touching = radius + other.radius;
  const nearest = Math.abs(distance - other.distance);
  const farthest = distance + other.distance;
  if (touching <= nearest) return 0;
  if (touching >= farthest) return touching > farthest + ROUNDING ? Infinity : Math.PI;
  const squaredTangent =
    ((touching - nearest) * (touching + nearest)) / ((farthest - touching) * (farthest + touching));
  return 2 * Math.atan(Math.sqrt(squaredTangent));
}

/** The least angle at which a disk lies past all of `earlier`. */
export function angleAfter(radius: number, distance: number, earlier: readonly PolarDisk[]): number {
  let angle = 0;
  for (const other of earlier) angle = Math.max(angle, other.angle + separation(radius, distance, other));
  return angle;
}

/** Whether a disk stops short of all of `earlier`, which it meets again after a full turn. */
export function stopsShortOf({ radius, distance, angle }: PolarDisk, earlier: readonly PolarDisk[]): boolean {
  return earlier.every((other) => {
    const room = other.angle + FULL_TURN - angle;
    return room > Math.PI || room + ROUNDING >= separation(radius, distance, other);
  });
}
