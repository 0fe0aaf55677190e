/** The commands that Up and Down bring back. */
export class History {
  private readonly commands: string[] = [];
  /** What the player has typed over an entry, or after the last one. It lasts until a command is sent. */
  private readonly edits = new Map<number, string>();
  private place = 0;

  add(command: string): void {
    if (command !== "" && command !== this.commands.at(-1)) this.commands.push(command);
    this.edits.clear();
    this.place = this.commands.length;
  }

  /** Gives the text that takes the place of `shown`. */
  step(direction: 1 | -1, shown: string): string {
    this.edits.set(this.place, shown);
    this.place = Math.max(0, Math.min(this.commands.length, this.place + direction));
    return this.edits.get(this.place) ?? this.commands[this.place];
  }
}
