const DRIFT_MS = 2;

/** `Clock.microseconds` for a real clock. */
export function realMicroseconds(): () => number {
  let origin = performance.timeOrigin;
  let last = 0;
  return () => {
    const wall = Date.now();
    const elapsed = performance.now();
    // The fine clock drifts, and misses it when the time is set.
    if (Math.abs(origin + elapsed - wall) > DRIFT_MS) origin = wall - elapsed;
    const reading = Math.floor((origin + elapsed) * 1000);
    const wasSetBack = reading < last - 1_000_000;
    last = wasSetBack ? reading : Math.max(reading, last + 1);
    return last;
  };
}
