// What the proxy's thread and the game's thread agree on.
import type { Runtime } from "node:inspector";

/** The global through which the proxy calls the agent. */
export const AGENT = "$lpcc";

/** Starts the id of each LPC value. V8 knows nothing of these ids. */
export const VALUE_ID = "lpc-value:";

/** The slots of `ProxyStart.signals`. */
export const Signal = {
  /** The port once it listens, or -1 if it cannot. */
  port: 0,
  /** 1 once a front end has said that the game may start. */
  ready: 1,
} as const;

export interface ProxyStart {
  readonly port: number;
  /** The unguessable path of the WebSocket. */
  readonly id: string;
  readonly signals: Int32Array;
}

/** One of V8's frames. */
export interface Site {
  readonly script: string;
  readonly name: string;
}

/** One running LPC function. */
export interface FrameSummary {
  readonly name: string;
  readonly objectName: string;
  readonly line: number;
  /** The index of its site. */
  readonly site: number;
  /** The site where it stands now, which is another one inside a `catch`. */
  readonly innermostSite: number;
  readonly object: Runtime.RemoteObject;
  /** Those after the locals. */
  readonly scopes: readonly { readonly name: string; readonly object: Runtime.RemoteObject }[];
}

export type Answer =
  | { readonly value: Runtime.RemoteObject }
  /** `mayBeJavaScript` is set if the text was not run as LPC at all. */
  | { readonly error: string; readonly mayBeJavaScript: boolean };

export interface Logpoint {
  /** The arguments of `console.log`, with commas between them. */
  readonly logged: string;
}

/** `javaScript` is the condition as the front end sent it. */
export type Condition = { readonly javaScript: string } & (Logpoint | { readonly test: string });
