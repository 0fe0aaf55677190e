import { hasOption } from "@lpcc/dialects";
import {
  type Configured,
  type DialectSettings,
  mergeOptions,
  objectName,
  type ProjectOptions,
  type SettingsSearch,
} from "@lpcc/driver-contract";
import { isConfigFile } from "./config-file.ts";
import { configure, configureAsGiven, DEFAULT_PORT } from "./configure.ts";
import { shippedOptionFiles } from "./driver-source.ts";
import { readSettings } from "./read-settings.ts";
import type { Settings } from "./settings.ts";

const INCLUDE_FOLDERS = ["secure/include", "include", "sys"];
const SIMUL_EFUN_FOLDERS = ["secure", "secure/sefun", "secure/simul_efun", "adm/obj", "adm", "single", "obj", ""];

/** These change how files compile, and no undefined efun need show that. */
const OPTIONS_OF_MANY_MUDLIBS = ["PACKAGE_UIDS", "NO_ADD_ACTION", "SENSIBLE_MODIFIERS", "REF_RESERVED_WORD"];

const switching = (option: string, isOn: boolean): ProjectOptions => ({ options: { [option]: isOn ? "" : "0" } });
const masterOf = (settings: Settings): string => objectName(settings.config.masterFile);

function fromFile(search: SettingsSearch, config: string, startFolder: string): Configured<Settings> {
  const { folder, options } = search;
  const configured = configure({ ...search, options: { ...options, config } }, { startFolder });
  const hasMaster = (root: string): boolean => search.hasSource(root, masterOf(configured.setup.settings));
  // The config's `mudlib directory` is often that of another machine.
  const isNamedRoot = !hasMaster(configured.root) && startFolder === folder && hasMaster(folder);
  return isNamedRoot ? configure({ ...search, options: { ...options, config, mudlib: folder } }) : configured;
}

function findSimulEfun(search: SettingsSearch, root: string): string | undefined {
  const names = SIMUL_EFUN_FOLDERS.flatMap((folder) => [`${folder}/simul_efun`, `${folder}/sefun`]);
  return names.find((name) => search.hasSource(root, name));
}

/** The --option flags that turn a stock driver into this one. */
function switchesOf({ profile }: Settings): ProjectOptions["options"] {
  const stock = Object.keys(readSettings({}).settings.profile.options);
  return { ...Object.fromEntries(stock.map((name) => [name, "0"])), ...profile.options };
}

export const fluffosSettings: DialectSettings<Settings> = {
  name: "fluffos",
  title: "FluffOS",
  sourceExtensions: [".c", ".lpc"],
  settingsFile: {
    option: "config",
    names: /^(?!.*\.(?:c|h|o|lpc|md|txt|html|json|sh)$).*(?:conf|cfg)/i,
    recognizes: isConfigFile,
  },
  commandLineHoldsSettings: false,
  telltales: /\b(?:get_root_uid|error_handler|creator_file|domain_file|author_file|valid_override|valid_socket)\b/g,
  hallmarks: /\b(?:error_handler|domain_file|author_file|valid_override|valid_socket)\b/,
  isImpliedBy: (options) => options.config !== undefined,
  masterOf,
  fromFile,
  fromNamedFile: (search, file) => fromFile(search, file, search.folder),
  fromArguments: (request) => configure(request),

  fromMaster(search, root, master) {
    const { options, machine } = search;
    const folders = INCLUDE_FOLDERS.filter((folder) => machine.kindOf(machine.resolve(root, folder)) === "folder");
    const simulEfun = options.simulEfun ?? findSimulEfun(search, root);
    const guessed = { ...options, mudlib: root, master, simulEfun, port: options.port ?? DEFAULT_PORT };
    const config = { includeDirectories: folders.map((folder) => `/${folder}`).join(":") };
    const configured = configure({ ...search, options: guessed }, { config });
    return { ...configured, findings: ["no config file", ...configured.findings] };
  },

  forBundle: (settings) => ({ ...settings, config: { ...settings.config, mudlibDirectory: "." } }),

  overBundled(bundled, request) {
    const { profile, defines, config, ports, externalCommands } = bundled;
    const given = request.options;
    const { legacy, driver } = profile;
    const options = mergeOptions({ mudlib: ".", legacy, driver, defines, options: switchesOf(bundled) }, given);
    if (given.config !== undefined) return configureAsGiven({ ...request, options }).setup.settings;
    const read = configureAsGiven({ ...request, options }, { config }).setup.settings;
    return { ...read, ports: given.port === undefined ? ports : read.ports, externalCommands };
  },

  switching,
  // Such a mudlib counts bytes, and its files and its players use that encoding too.
  forEncoding: () => ({ legacy: true, options: { BYTE_STRINGS: "" } }),

  guesses: ({ profile }, root, machine) => [
    ...shippedOptionFiles(root, machine).map((localOptions) => ({ legacy: true, localOptions })),
    ...OPTIONS_OF_MANY_MUDLIBS.map((option) => switching(option, !hasOption(profile, option))),
  ],

  reachOf: ({ externalCommands, ports }) => ({
    programs: Object.keys(externalCommands).length > 0 ? "lets LPC start other programs" : undefined,
    writtenPaths: [],
    privateKeyPaths: ports.flatMap(({ tls }) => tls?.key || []),
  }),
};
