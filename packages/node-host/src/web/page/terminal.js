// Runs in the browser: a telnet client over a WebSocket. Text from the game only ever reaches the terminal.
const [SE, SB, WILL, WONT, DO, DONT, IAC] = [240, 250, 251, 252, 253, 254, 255];
const [ECHO, SUPPRESS_GO_AHEAD, TERMINAL_TYPE, WINDOW_SIZE] = [1, 3, 24, 31];
const HYPERLINK_SEQUENCE = 8;

const encoder = new TextEncoder();
const line = document.getElementById("line");
const terminal = new Terminal({ fontSize: 16, scrollback: 10_000 });
const fit = new FitAddon.FitAddon();
const typed = [];
let placeInHistory = 0;
let session;

class Session {
  /** The options that are on at the game's end, and at ours. */
  theirs = new Set();
  ours = new Set();
  /** A telnet command that has not yet arrived whole. */
  command = [];

  constructor() {
    const address = new URL(".", location.href);
    address.protocol = address.protocol.replace("http", "ws");
    this.socket = new WebSocket(address, "telnet");
    this.socket.binaryType = "arraybuffer";
    this.socket.onmessage = (event) => this.receive(new Uint8Array(event.data));
    this.socket.onclose = () => {
      // A password field stays one, since the player may still be typing into it.
      session = undefined;
      terminal.write("\r\n\x1b[0m[Disconnected. Press Enter to connect again.]\r\n");
    };
  }

  get wantsKeys() {
    return this.theirs.has(SUPPRESS_GO_AHEAD);
  }

  send(bytes) {
    if (this.socket.readyState === WebSocket.OPEN) this.socket.send(Uint8Array.from(bytes));
  }

  type(text) {
    if (!this.theirs.has(ECHO)) terminal.write(text);
    this.send(encoder.encode(text));
  }

  reportSize() {
    if (!this.ours.has(WINDOW_SIZE)) return;
    this.subnegotiate(WINDOW_SIZE, [terminal.cols >> 8, terminal.cols & 255, terminal.rows >> 8, terminal.rows & 255]);
  }

  receive(bytes) {
    const text = [];
    for (const byte of bytes) {
      if (this.command.length === 0 && byte !== IAC) text.push(byte);
      else this.extendCommand(byte);
    }
    terminal.write(Uint8Array.from(text));
    hideLine(this.theirs.has(ECHO));
  }

  extendCommand(byte) {
    const length = this.command.push(byte);
    const [, verb, option] = this.command;
    const isWhole =
      verb === SB ? byte === SE && this.command.at(-2) === IAC : length === (verb >= WILL && verb < IAC ? 3 : 2);
    if (!isWhole) return;
    this.command = [];
    if (verb === WILL || verb === WONT)
      this.settle(this.theirs, option, verb === WILL, [ECHO, SUPPRESS_GO_AHEAD], DO, DONT);
    if (verb === DO || verb === DONT)
      this.settle(this.ours, option, verb === DO, [TERMINAL_TYPE, WINDOW_SIZE], WILL, WONT);
    if (verb === DO && option === WINDOW_SIZE) this.reportSize();
    if (verb === SB && option === TERMINAL_TYPE) this.subnegotiate(option, [0, ...encoder.encode("xterm-256color")]);
  }

  settle(options, option, isWanted, supported, yes, no) {
    if (isWanted === options.has(option)) return;
    const isOn = isWanted && supported.includes(option);
    if (isOn) options.add(option);
    else options.delete(option);
    this.send([IAC, isOn ? yes : no, option]);
  }

  subnegotiate(option, payload) {
    this.send([IAC, SB, option, ...payload.flatMap((byte) => (byte === IAC ? [IAC, IAC] : byte)), IAC, SE]);
  }
}

const KEY_CODES = new Map(
  Object.entries({
    Enter: "\r\n",
    Backspace: "\x7f",
    Tab: "\t",
    Escape: "\x1b",
    ArrowUp: "\x1b[A",
    ArrowDown: "\x1b[B",
    ArrowRight: "\x1b[C",
    ArrowLeft: "\x1b[D",
  }),
);

/** What was typed while the line was hidden is dropped before the line shows again. */
function hideLine(isHidden) {
  if (!isHidden && line.type === "password") line.value = "";
  line.type = isHidden ? "password" : "text";
}

function submit() {
  if (line.value !== "" && line.type === "text") typed.push(line.value);
  placeInHistory = typed.length;
  if (session) {
    session.type(`${line.value}\r\n`);
  } else {
    hideLine(false);
    session = new Session();
  }
  line.value = "";
  terminal.scrollToBottom();
}

function recall(step) {
  placeInHistory = Math.max(0, Math.min(typed.length, placeInHistory + step));
  line.value = typed[placeInHistory] ?? "";
}

line.addEventListener("keydown", (event) => {
  if (event.isComposing || event.ctrlKey || event.metaKey) return;
  const key = KEY_CODES.get(event.key) ?? ([...event.key].length === 1 ? event.key : undefined);
  if (session?.wantsKeys && key) session.type(key);
  else if (event.key === "Enter") submit();
  else if (event.key === "ArrowUp" || event.key === "ArrowDown") recall(event.key === "ArrowUp" ? -1 : 1);
  else return;
  event.preventDefault();
});

terminal.loadAddon(fit);
terminal.parser.registerOscHandler(HYPERLINK_SEQUENCE, () => true);
terminal.open(document.getElementById("screen"));
terminal.onResize(() => session?.reportSize());
terminal.element.addEventListener("mouseup", () => terminal.hasSelection() || line.focus());
addEventListener("resize", () => fit.fit());
fit.fit();
session = new Session();
