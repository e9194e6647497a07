"use strict";

const path = require("node:path");
const vscode = require("vscode");
const { testsIn } = require("./tests.js");

const TYPE = "junit-pry";
const RUN = "junit-pry.run";

/** @param {vscode.ExtensionContext} context */
function activate(context) {
  context.subscriptions.push(
    vscode.debug.registerDebugAdapterDescriptorFactory(TYPE, {
      createDebugAdapterDescriptor: () => adapter(context.asAbsolutePath("pry.jar")),
    }),
    vscode.debug.registerDebugConfigurationProvider(TYPE, { resolveDebugConfiguration: withDefaults }),
    vscode.languages.registerCodeLensProvider(
      { scheme: "file", pattern: "**/*.{java,kt}" },
      { provideCodeLenses: links },
    ),
    vscode.commands.registerCommand(RUN, run),
    vscode.commands.registerCommand("junit-pry.why", why),
  );
}

/** @param {string} jar */
function adapter(jar) {
  const home = vscode.workspace.getConfiguration(TYPE).get("javaHome", "") || process.env.JAVA_HOME;
  const flags = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xlog:disable"];
  return new vscode.DebugAdapterExecutable(
    home ? path.join(home, "bin", "java") : "java",
    [...flags, "-jar", jar, "dap"],
    { env: home ? { JAVA_HOME: home } : {} },
  );
}

/**
 * With no launch.json, it debugs the file that is open.
 *
 * @param {vscode.WorkspaceFolder | undefined} folder
 * @param {vscode.DebugConfiguration} given
 * @returns {vscode.DebugConfiguration}
 */
function withDefaults(folder, given) {
  const configuration = given.request ? given : { type: TYPE, request: "launch", name: "Pry", test: "${file}" };
  return { cwd: folder?.uri.fsPath ?? "${fileDirname}", ...configuration };
}

/** @param {vscode.TextDocument} document */
function links(document) {
  return testsIn(document.getText()).map(({ name, offset }) => {
    const at = document.positionAt(offset);
    return new vscode.CodeLens(new vscode.Range(at, at), {
      title: "Pry",
      tooltip: "Run this test, and stop at a breakpoint or where it fails",
      command: RUN,
      arguments: [document.uri, name],
    });
  });
}

/**
 * @param {vscode.Uri} file
 * @param {string} name
 */
function run(file, name) {
  return vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(file), {
    type: TYPE,
    request: "launch",
    name: `Pry ${name}`,
    test: `${file.fsPath}#${name}`,
    cwd: path.dirname(file.fsPath),
    args: vscode.workspace.getConfiguration(TYPE, file).get("args", []),
  });
}

/**
 * From the command palette there is no variable, and it asks about the failure.
 *
 * @param {{ variable?: { name: string, evaluateName?: string } }} [chosen]
 */
async function why(chosen) {
  const expression = chosen?.variable?.evaluateName ?? chosen?.variable?.name ?? "";
  const item = vscode.debug.activeStackItem;
  await vscode.commands.executeCommand("workbench.panel.repl.view.focus");
  try {
    const answer = await vscode.debug.activeDebugSession?.customRequest("why", {
      expression,
      frameId: item instanceof vscode.DebugStackFrame ? item.frameId : undefined,
    });
    vscode.debug.activeDebugConsole.appendLine(answer.text);
  } catch (refusal) {
    vscode.debug.activeDebugConsole.appendLine(refusal instanceof Error ? refusal.message : String(refusal));
  }
}

module.exports = { activate };
