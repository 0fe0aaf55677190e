// What `lpcc bundle` does for `--target browser` alone.
import { join, parse } from "node:path";
import type { BundleOptions, Inventory } from "@lpcc/builder/bundle";
import { UsageError } from "@lpcc/driver-contract";
import { normalizePath } from "@lpcc/host";
import { somePaths } from "@lpcc/launcher/bundled";
import { kindOf, type Project } from "@lpcc/project";
import { say } from "../exit.ts";
import { counted } from "../reporters/summary.ts";

export interface PageFlags {
  readonly target: "node" | "browser";
  readonly name?: string;
  readonly publish?: readonly string[];
}

export function checkPageFlags({ target, name, publish }: PageFlags, outFile: string): void {
  const isHtml = /\.html?$/.test(outFile);
  if (target === "browser") {
    if (!isHtml) throw new UsageError(`a browser opens a page only if its name ends in .html, unlike ${outFile}`);
    if (name?.trim() === "") throw new UsageError("--name needs the game's name");
  } else if (isHtml || name !== undefined || publish) {
    throw new UsageError(`${isHtml ? outFile : publish ? "--publish" : "--name"} needs --target browser`);
  }
}

export function pageOptions(
  { root }: Project,
  outFile: string,
  { name, publish = [] }: PageFlags,
  omissionOf: BundleOptions["omissionOf"],
): Pick<BundleOptions, "page" | "omissionOf" | "published"> {
  const published = new Set(
    publish.map((named) => {
      const path = normalizePath(named);
      if (path === undefined || kindOf(join(root, path)) !== "file") {
        throw new UsageError(`--publish takes a file by its path in the mudlib, which has no file ${named}`);
      }
      // Saves are usually ignored by git.
      const omission = omissionOf(path) ?? "ignored by git";
      if (omission !== "ignored by git") throw new UsageError(`cannot publish /${path}: it is left out (${omission})`);
      return path;
    }),
  );
  return {
    page: { name, title: name ?? parse(outFile).name },
    omissionOf: (path) => (published.has(path) ? undefined : omissionOf(path)),
    published,
  };
}

export function adviseOnPage({ omitted, saveFiles, sourcesWithPasswords }: Inventory): void {
  if (omitted.some(({ reason }) => ["password", "a player's save", "archive"].includes(reason))) {
    say("anyone can read a page, so files that may be private were left out. To put one in, name it with --publish.");
  }
  if (sourcesWithPasswords.length > 0) {
    say(`warning: anyone can read the passwords that these sources define: ${somePaths(sourcesWithPasswords)}`);
  }
  if (saveFiles.length > 0) {
    say(
      `warning: anyone can read the page, which holds ${counted(saveFiles.length, "save file")}: ${somePaths(saveFiles)}. Leave out what is private with --exclude.`,
    );
  }
}
