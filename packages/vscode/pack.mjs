// Writes the extension as a .vsix, which is a zip file with two small manifests. dist/ must be built.
// Microsoft's packer, vsce, would add some hundreds of packages to every installation of this repository.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { zipSync } from "fflate";

const here = fileURLToPath(new URL(".", import.meta.url));
const repository = join(here, "../..");
const [target = "lpcc.vsix"] = process.argv.slice(2);

const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));
const { version } = readJson(join(repository, "package.json"));
const manifest = { ...readJson(join(here, "manifest.json")), version };

const { outputFiles } = await build({
  entryPoints: [join(here, "src/extension.ts")],
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  // Its main file is a UMD module, whose imports esbuild cannot follow.
  alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
  absWorkingDir: here,
  logLevel: "warning",
  // `openProject` has one, and is left out of the bundle.
  logOverride: { "empty-import-meta": "silent" },
  write: false,
});

const copies = (from, paths, to) => paths.map((path) => [to + path, readFileSync(join(from, path))]);
const filesIn = (from, folder) =>
  readdirSync(join(from, folder), { withFileTypes: true }).flatMap((entry) =>
    entry.isFile() ? `${folder}/${entry.name}` : [],
  );

/** dist/ has each chunk twice, and the form with a hash and no `.chunk` in its name is only for `lpcc bundle`. */
const isForBundles = (path) => /-[A-Z\d]{8}\.js$/.test(path);
const lpcc = ["package.json", "scripts/lpcc.js", ...filesIn(repository, "dist").filter((path) => !isForBundles(path))];

const files = Object.fromEntries([
  ["extension/package.json", JSON.stringify(manifest, null, 2)],
  ["extension/extension.cjs", outputFiles[0].text],
  ["extension/LICENSE.txt", readFileSync(join(repository, "LICENSE"))],
  ...copies(here, ["README.md", ...filesIn(here, "language")], "extension/"),
  ...copies(repository, lpcc, "extension/lpcc/"),
]);

const XML = '<?xml version="1.0" encoding="utf-8"?>';

files["extension.vsixmanifest"] = `${XML}
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${manifest.name}" Version="${version}" Publisher="${manifest.publisher}"/>
    <DisplayName>${manifest.displayName}</DisplayName>
    <Description>${manifest.description}</Description>
    <Categories>${manifest.categories.join()}</Categories>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${manifest.engines.vscode}"/>
    </Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.Details" Path="extension/README.md" Addressable="true"/>
  </Assets>
</PackageManifest>
`;

const types = [...new Set(Object.keys(files).map(extname))].map(
  (extension) => `<Default Extension="${extension}" ContentType="application/octet-stream"/>`,
);
files["[Content_Types].xml"] = `${XML}
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${types.join("")}</Types>
`;

const archive = zipSync(
  Object.fromEntries(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)])),
);
writeFileSync(target, archive);
console.log(
  `Wrote ${target} (${(archive.length / 1e6).toFixed(1)} MB). Install it with: code --install-extension ${target}`,
);
