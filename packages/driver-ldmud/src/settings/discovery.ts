import { hasOption } from "@lpcc/dialects";
import { type Configured, type DialectSettings, objectName, type SettingsSearch } from "@lpcc/driver-contract";
import { configure } from "./configure.ts";
import type { Settings } from "./settings.ts";

const masterOf = (settings: Settings): string => objectName(settings.master);

function fromFile(search: SettingsSearch, args: string, startFolder: string): Configured<Settings> {
  return configure({ ...search, options: { ...search.options, args } }, { mudlib: startFolder });
}

export const ldmudSettings: DialectSettings<Settings> = {
  name: "ldmud",
  title: "LDMud",
  sourceExtensions: [".c"],
  settingsFile: { option: "args", names: /\.args$/i },
  commandLineHoldsSettings: true,
  telltales:
    /\b(?:inaugurate_master|get_master_uid|set_driver_hook|get_simul_efun|privilege_violation|runtime_error)\b/g,
  hallmarks: /\b(?:set_driver_hook|driver_hook\.h)\b/,
  isImpliedBy: (options) => options.args !== undefined || options.compat === true,
  masterOf,
  fromFile,
  fromArguments: (request) => configure(request),

  fromNamedFile(search, file) {
    const configured = fromFile(search, file, search.folder);
    const hasMaster = search.hasSource(configured.root, masterOf(configured.setup.settings));
    return hasMaster ? configured : fromFile(search, file, search.machine.resolve());
  },

  fromMaster(search, root, master) {
    const { options } = search;
    // obj/master is where LDMud looks in compat mode, and secure/master where it looks otherwise.
    const compat = options.compat ?? (options.master === undefined && master === "obj/master");
    return configure({ ...search, options: { ...options, master, compat } }, { mudlib: root });
  },

  forBundle(settings, root, machine) {
    const { pidFile, tls } = settings;
    const password = tls.password?.startsWith("pass:") ? null : tls.password;
    const inMudlib = pidFile && (machine.pathWithin(root, pidFile) ?? pidFile);
    return { ...settings, mudlib: ".", pidFile: inMudlib, tls: { ...tls, password } };
  },

  overBundled: (settings, request) => configure(request, settings).setup.settings,

  switching: (option, isOn) =>
    option === "COMPAT_MODE" ? { compat: isOn } : { options: { [option]: isOn ? "" : "0" } },
  forEncoding: (encoding) => ({ encoding }),
  guesses: ({ profile }) => [{ compat: !hasOption(profile, "COMPAT_MODE") }],

  reachOf: ({ erq, pidFile, debugFile, wizlistFile, accessLog, tls }) => ({
    programs: erq?.program ? `starts ${erq.program}` : undefined,
    writtenPaths: [pidFile, debugFile, wizlistFile, accessLog].flatMap((path) => path || []),
    privateKeyPaths: [tls.key, tls.keyDirectory].flatMap((path) => path || []),
  }),
};
