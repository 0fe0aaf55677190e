import { relative } from "node:path";
import { fileError } from "@lpcc/host";
import { ADMIN_ONLY, PACKAGE_FOLDER } from "./code-paths.ts";
import { Identities } from "./identities.ts";
import { SystemFiles } from "./system-files.ts";

/**
 * The files that a driver's settings name, such as its log. LPC may be able to edit those settings, and decides much of
 * what is logged. So they can lie anywhere, except where the server finds its JavaScript.
 */
export class AdminFiles extends SystemFiles {
  private readonly identities = new Identities();
  private readonly hidden: readonly string[];

  constructor(root: string, hidden: readonly string[] = []) {
    super(root);
    this.hidden = hidden.map((path) => this.identities.of(path));
  }

  override write(path: string, data: Uint8Array): void {
    super.write(this.unlessCode(path), data);
  }

  override append(path: string, data: Uint8Array): void {
    super.append(this.unlessCode(path), data);
  }

  override replace(path: string, data: Uint8Array, mode?: number): void {
    super.replace(this.unlessCode(path), data, mode);
  }

  private unlessCode(path: string): string {
    const located = this.locate(path);
    const identity = this.identities.of(located);
    const isCode = ADMIN_ONLY.test(identity) || PACKAGE_FOLDER.test(relative(this.root, located));
    if (isCode || this.hidden.includes(identity)) throw fileError("EACCES");
    return path;
  }
}
