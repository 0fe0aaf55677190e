import type { LpcObject } from "@lpcc/runtime";

/** What a connection needs of the parts that are built on top of the connections. */
export interface PlayerHandlers {
  runCommand(command: string, player: LpcObject): void;
  /** Drops what `notify_fail()` set for the last command. */
  forgetFailure(player: LpcObject): void;
  abandonEditor(player: LpcObject): void;
  tell(player: LpcObject, text: string): void;
}
