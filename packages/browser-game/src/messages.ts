// What the page and its worker tell each other.

export type ToWorker =
  | { readonly kind: "open"; readonly name: string | undefined; readonly address: string }
  | { readonly kind: "connect" | "leave" | "download" | "start over" | "undo" }
  | { readonly kind: "input"; readonly bytes: Uint8Array }
  | { readonly kind: "put back"; readonly file: File };

export type ToPage =
  | { readonly kind: "output"; readonly bytes: Uint8Array }
  | { readonly kind: "closed" }
  /** The page has the saves to itself. It is sent again whenever they have been replaced. */
  | { readonly kind: "ready"; readonly canUndo: boolean }
  /** A `status` stays in view until the next one. An `answer` is to what the player did in the menu. */
  | { readonly kind: "log" | "failed" | "status" | "answer" | "saves"; readonly text: string };
