import type { Role } from "./facts.ts";

/** What "nearly all" means, and how many different names it takes to show a habit. */
const USUAL_SHARE = 0.8;
const FEWEST_NAMES = 3;
const FEWEST_CALLS = 5;
const FEW_CALLS = 10;
/** How many of the caller's functions must be among the names that flow to each kind of efun. */
const FEWEST_OWN: Readonly<Record<Exclude<Role, "program">, number>> = { callback: 1, method: 2 };

/** Among a few constants, a slip or two are a large share. */
export function isMostly(fitting: number, all: number): boolean {
  return fitting > 0 && fitting >= (all <= FEW_CALLS ? all / 2 : USUAL_SHARE * all);
}

/** What the constants that are passed in one place turn out to be. */
export class Tally {
  all = 0;
  /** With a `/` in them, and no folder. */
  paths = 0;
  programs = 0;
  /** Programs beside the caller that are named without a `/`. */
  neighbours = 0;
  /** The names of programs in any folder. */
  fileNames = 0;
  /** Functions of the caller, and those among them that it only inherits. */
  functions = 0;
  inherited = 0;
  readonly ownFunctions = new Set<string>();
  /** The programs that pass a function of their own. */
  readonly owners = new Set<string>();

  addPath(isFound: boolean): void {
    this.paths++;
    if (isFound) this.programs++;
  }

  addNeighbour(): void {
    this.programs++;
    this.neighbours++;
  }

  /** `owner` is the caller, if it declares the function itself. */
  addFunction(name: string, owner: string | undefined): void {
    this.functions++;
    if (owner === undefined) this.inherited++;
    else {
      this.ownFunctions.add(name);
      this.owners.add(owner);
    }
  }

  get namesPrograms(): boolean {
    return this.programs >= FEWEST_CALLS && this.programs >= USUAL_SHARE * this.all;
  }

  get namesNeighbours(): boolean {
    return this.neighbours >= FEWEST_CALLS && this.neighbours >= USUAL_SHARE * (this.all - this.paths);
  }

  /** Words such as `short` and `move` are inherited functions by chance, so those prove nothing. */
  get namesFunctions(): boolean {
    const own = this.functions - this.inherited;
    return (
      this.ownFunctions.size >= FEWEST_NAMES && this.owners.size > 1 && own >= USUAL_SHARE * (this.all - this.inherited)
    );
  }

  /** A flow through a general store, such as a mapping of properties, proves little. So the constants must agree with it. */
  allows(role: Role): boolean {
    const paths = this.paths + this.neighbours;
    if (role === "program") return paths > 0 && paths >= Math.min(USUAL_SHARE * this.all, this.all - 1);
    return isMostly(this.functions, this.all) && this.ownFunctions.size >= FEWEST_OWN[role];
  }

  get allowsPrefix(): boolean {
    return isMostly(this.fileNames, this.all);
  }

  get allowsNeighbours(): boolean {
    return this.neighbours > 1 && isMostly(this.neighbours, this.all - this.paths);
  }
}
