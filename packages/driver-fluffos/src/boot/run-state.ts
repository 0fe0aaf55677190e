/** When the game began, and whether it still runs. */
export class RunState {
  /** Once this is set no more LPC runs, and no error is reported. */
  stopped = false;

  /** `bootTime` is in seconds since 1970. */
  constructor(readonly bootTime: number) {}
}
