const MOST_LANDMARKS = 40;

/** What saves remember of the game that made them. */
export interface GameMark {
  /** If the admin gave it one. */
  readonly name?: string;
  /** A sample of the paths of its programs. */
  readonly landmarks: readonly string[];
}

/** Tells the versions of one game from other games. */
export class GameIdentity implements GameMark {
  readonly name: string | undefined;
  readonly landmarks: readonly string[];
  private readonly programs: ReadonlySet<string>;

  constructor(name: string | undefined, programs: readonly string[]) {
    this.name = name;
    this.programs = new Set(programs);
    this.landmarks = programs.filter((_, index) => index % Math.ceil(programs.length / MOST_LANDMARKS) === 0);
  }

  /** Without two names to compare, it goes by the programs: two versions have most of theirs in common. */
  recognises({ name, landmarks }: GameMark): boolean {
    if (name !== undefined && this.name !== undefined) return name === this.name;
    return landmarks.filter((path) => this.programs.has(path)).length * 2 > landmarks.length;
  }
}
