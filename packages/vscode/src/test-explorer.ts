import { type Disposable, TestRunProfileKind, type TestRunRequest, tests } from "vscode";
import type { Mudlib } from "./mudlib.ts";
import type { Mudlibs } from "./mudlibs.ts";
import { MudlibTestRun } from "./test-run.ts";
import { TestTree } from "./test-tree.ts";

export function registerTests(mudlibs: Mudlibs): Disposable[] {
  const controller = tests.createTestController("lpcc", "LPC");
  const trees = new Map<Mudlib, TestTree>();

  const showOnly = (shown: readonly Mudlib[]): void => {
    for (const [mudlib, tree] of trees) {
      if (shown.includes(mudlib)) continue;
      tree.dispose();
      trees.delete(mudlib);
    }
    for (const mudlib of shown) if (!trees.has(mudlib)) trees.set(mudlib, new TestTree(controller, mudlib));
  };
  const runTests = async (request: TestRunRequest): Promise<void> => {
    const run = controller.createTestRun(request);
    const isDebugged = request.profile?.kind === TestRunProfileKind.Debug;
    try {
      for (const tree of trees.values()) await new MudlibTestRun(tree, run, isDebugged).perform(request);
    } finally {
      run.end();
    }
  };

  controller.refreshHandler = async () => void (await Promise.all([...trees.values()].map((tree) => tree.refresh())));
  controller.createRunProfile("Run", TestRunProfileKind.Run, runTests, true);
  controller.createRunProfile("Debug", TestRunProfileKind.Debug, runTests, true);
  return [
    mudlibs.onDidChange(() => showOnly(mudlibs.all.filter(({ isTrusted }) => isTrusted))),
    { dispose: () => showOnly([]) },
    controller,
  ];
}
