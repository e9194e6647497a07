// Packs the extension with the pry.jar that was last built, as editors/vscode/target/junit-pry.vsix.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createVSIX } from "@vscode/vsce";

const here = import.meta.dirname;
const jar = join(here, "../../junit-pry-extension/target/pry.jar");
const stage = join(here, "target/stage");
const own = ["extension.js", "tests.js", "README.md"];

/** @param {string} tool */
const ofJdk = (tool) => (process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", tool) : tool);

rmSync(stage, { recursive: true, force: true });
mkdirSync(stage, { recursive: true });
own.forEach((name) => copyFileSync(join(here, name), join(stage, name)));
copyFileSync(jar, join(stage, "pry.jar"));

// The notices of all that the jar holds go beside it too.
const notices = execFileSync(ofJdk("jar"), ["tf", jar], { encoding: "utf8" })
  .split(/\r?\n/)
  .filter((name) => /^META-INF\/.*(NOTICE|LICENSE)/.test(name));
execFileSync(ofJdk("jar"), ["xf", jar, ...notices], { cwd: stage });

const version = execFileSync(ofJdk("java"), ["-jar", jar, "--version"], { encoding: "utf8" }).split(" ")[1];
const manifest = JSON.parse(readFileSync(join(here, "package.json"), "utf8"));
writeFileSync(
  join(stage, "package.json"),
  JSON.stringify({ ...manifest, version, files: [...own, "pry.jar", ...notices] }),
);

await createVSIX({
  cwd: stage,
  packagePath: join(here, "target/junit-pry.vsix"),
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
