import { buildProject } from "@lpcc/builder";
import { createCompiler } from "@lpcc/loader/compiling";
import { openProject } from "@lpcc/project";
import { newTree } from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";

/** A mudlib and its output folder, to be edited and built again. */
export function mudlibWith(files, base = bareMudlib("ldmud")) {
  const mudlib = { root: newTree({ ...base, ...files }), outDir: newTree() };
  mudlib.build = async (options = {}, how = {}) => {
    const project = openProject({ target: mudlib.root, options: { outDir: mudlib.outDir, ...options } });
    const { report } = await buildProject(project, {
      writes: true,
      installation: { compiler: createCompiler },
      ...how,
    });
    const compiled = report.programs.filter(({ cached }) => !cached).map(({ path }) => path);
    const findings = report.diagnostics.map(({ code, location }) => `${location.path}:${location.line} ${code}`);
    return { ...report, compiled, findings };
  };
  return mudlib;
}
