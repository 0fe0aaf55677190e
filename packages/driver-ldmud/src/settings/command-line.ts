import { distance } from "fastest-levenshtein";
import { buildOptionsText, helpText, versionText } from "./help.ts";
import { BadValue, hostPath, OPTIONS, type Option, portNumber } from "./options.ts";
import { defaultSettings, type Settings } from "./settings.ts";
import { SettingsError, splitArgumentFile, unquote, type Word } from "./words.ts";

export interface CommandLine {
  readonly settings: Settings;
  /** Set by --help, --version and --options: print this instead of booting. */
  readonly printInstead: string | null;
}

/** Gives the text of a file on the host, and throws where it cannot be read. */
export type ReadTextFile = (path: string) => string;

const MAX_FILE_NESTING = 32;

/**
 * Reads LDMud's command line over `base`. Ports that it names replace those of `base`.
 * Throws a SettingsError.
 */
export function readCommandLine(
  args: readonly string[],
  readFile: ReadTextFile,
  base: Settings = defaultSettings(),
): CommandLine {
  const reader = new CommandLineReader({ ...structuredClone(base), ports: [] }, readFile);
  reader.read(args.map((text) => ({ text, place: null })));
  const { settings, printer } = reader;
  if (settings.ports.length === 0) settings.ports = structuredClone(base.ports);
  return { settings, printInstead: printer?.(settings) ?? null };
}

class CommandLineReader {
  readonly settings: Settings;
  printer: ((settings: Settings) => string) | null = null;
  private readonly readFile: ReadTextFile;
  private readonly options: readonly Option[];
  private readonly openFiles: string[] = [];
  private current: Word = { text: "", place: null };
  private optionsEnded = false;

  constructor(settings: Settings, readFile: ReadTextFile) {
    this.settings = settings;
    this.readFile = readFile;
    const printing = (printer: (settings: Settings) => string, names: string[], letter?: string): Option => ({
      names,
      letter,
      help: "",
      apply: () => {
        this.printer ??= printer;
      },
    });
    this.options = [
      ...OPTIONS,
      { names: ["args"], value: "FILE", help: "", apply: (_, file) => this.readArgumentFile(file) },
      printing(helpText, ["help", "longhelp"], "h"),
      printing(helpText, [], "?"),
      printing(versionText, ["version"], "V"),
      printing(buildOptionsText, ["options"]),
    ];
  }

  read(words: Word[]): void {
    for (let word = words.shift(); word; word = words.shift()) {
      this.current = word;
      const { text } = word;
      if (this.optionsEnded || !text.startsWith("-") || text === "-") this.addPort(unquote(text));
      else if (text === "--") this.optionsEnded = true;
      else if (text.startsWith("--")) this.readLongOption(text, words);
      else this.readShortOptions(text, words);
    }
  }

  private fail(reason: string): never {
    throw new SettingsError(reason, this.current.place);
  }

  private readLongOption(text: string, following: Word[]): void {
    const equals = text.indexOf("=");
    const spelling = equals < 0 ? text : text.slice(0, equals);
    const name = spelling.slice(2).toLowerCase();
    const option = this.options.find(({ names }) => names.includes(name));
    if (!option) this.fail(`unknown option ${spelling}${this.suggestion(name)}`);
    if (equals >= 0 && !option.value) this.fail(`${spelling} takes no value`);
    this.apply(option, spelling, equals < 0 ? undefined : text.slice(equals + 1), following);
  }

  private readShortOptions(text: string, following: Word[]): void {
    for (let at = 1; at < text.length; at++) {
      const spelling = `-${text.charAt(at)}`;
      const option = this.options.find(({ letter }) => letter === text.charAt(at));
      if (!option) this.fail(`unknown option ${spelling}${text === spelling ? "" : ` in ${text}`}`);
      const rest = text.slice(at + 1);
      this.apply(option, spelling, option.value && rest ? rest.replace(/^=/, "") : undefined, following);
      if (option.value) return;
    }
  }

  private apply(option: Option, spelling: string, attached: string | undefined, following: Word[]): void {
    const given = option.value ? (attached ?? following.shift()?.text) : "";
    if (given === undefined) this.fail(`${spelling} needs a value: ${option.value}`);
    const value = unquote(given);
    try {
      option.apply(this.settings, value);
    } catch (error) {
      if (error instanceof BadValue) this.fail(`${spelling} takes ${error.message}, not "${value}"`);
      throw error;
    }
  }

  /** PORT, HOST:PORT or [IPV6]:PORT. */
  private addPort(text: string): void {
    const colon = text.lastIndexOf(":");
    const address = colon < 0 ? null : text.slice(0, colon).replace(/^\[(.*)\]$/, "$1");
    try {
      this.settings.ports.push({ port: portNumber(text.slice(colon + 1)), address });
    } catch {
      this.fail(`"${text}" is neither an option nor a port number from 1 to 65535`);
    }
  }

  private readArgumentFile(name: string): void {
    const path = hostPath(this.settings, name);
    if (this.openFiles.includes(path) || this.openFiles.length >= MAX_FILE_NESTING) {
      this.fail(`the argument files include each other: ${[...new Set(this.openFiles), path].join(" -> ")}`);
    }
    const words = splitArgumentFile(path, this.contentOf(path));
    const { current } = this;
    this.openFiles.push(path);
    this.read(words);
    this.openFiles.pop();
    this.current = current;
  }

  private contentOf(path: string): string {
    try {
      return this.readFile(path);
    } catch (error) {
      this.fail(`cannot read the argument file ${path}: ${error instanceof Error ? error.message : String(error)}`);
    }
  }

  private suggestion(name: string): string {
    const [nearest] = this.options
      .flatMap(({ names }) => names)
      .filter((known) => distance(known, name) <= 2)
      .sort((left, right) => distance(left, name) - distance(right, name));
    return nearest ? `; did you mean --${nearest}?` : "";
  }
}
