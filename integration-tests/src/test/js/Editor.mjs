import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { cwd, pry } from "./sample.mjs";
import { violationsIn } from "./schema.mjs";

/** VS Code's own test client, on a real pry dap. Its test fails if any message breaks the protocol's schema. */
export class Editor extends DebugClient {
  output = "";
  /** @type {string[]} */
  violations = [];
  lastSeq = 0;

  constructor() {
    super("", "", "junit-pry");
    this.defaultTimeout = 180_000;
    this.adapter = spawn(pry, ["dap"], { stdio: ["pipe", "pipe", "inherit"] });
    this.connect(this.adapter.stdout, this.adapter.stdin);
    this.on("output", (event) => (this.output += event.body.output));
  }

  /** @param {string} text one message of the adapter's */
  dispatch(text) {
    const message = JSON.parse(text);
    this.violations.push(...violationsIn(message), ...(message.seq === ++this.lastSeq ? [] : [`seq of ${text}`]));
    super.dispatch(text);
  }

  /** Resolves once the adapter has printed a text. */
  async printed(text) {
    while (!this.output.includes(text)) {
      await this.waitForEvent("output");
    }
  }

  static async open(t) {
    const editor = new Editor();
    t.after(() => {
      editor.adapter.stdin.end();
      assert.deepEqual(editor.violations, []);
    });
    editor.capabilities = await editor.ask("initialize", {
      adapterID: "junit-pry",
      linesStartAt1: true,
      columnsStartAt1: true,
      pathFormat: "path",
    });
    return editor;
  }

  async ask(command, args) {
    return (await this.send(command, args)).body;
  }

  async begin(request, args, configure = async () => {}) {
    const initialized = this.waitForEvent("initialized");
    const configured = initialized.then(configure).then(() => this.send("configurationDone"));
    await Promise.all([this.send(request, { cwd, ...args }), configured]);
  }

  /** Does something that ends in a stop, and reads that stop's stack. */
  async stopAfter(action) {
    const [event] = await Promise.all([this.waitForEvent("stopped"), action()]);
    this.threadId = event.body.threadId;
    this.frames = (await this.ask("stackTrace", { threadId: this.threadId })).stackFrames;
    return { ...event.body, place: `${this.frames[0].source.name}:${this.frames[0].line}` };
  }

  move(command) {
    return this.stopAfter(() => this.send(command, { threadId: this.threadId }));
  }

  async endAfter(command) {
    const [exited] = await Promise.all([
      this.waitForEvent("exited"),
      this.waitForEvent("terminated"),
      this.send(command, { threadId: this.threadId }),
    ]);
    return exited.body.exitCode;
  }

  async locals(frame = 0) {
    const { scopes } = await this.ask("scopes", { frameId: this.frames[frame].id });
    return this.open(scopes[0]);
  }

  /** The children by name, with the reference of their parent. */
  async open({ variablesReference }, page = {}) {
    assert.ok(variablesReference > 0);
    const { variables } = await this.ask("variables", { variablesReference, ...page });
    return { variablesReference, all: variables, ...Object.fromEntries(variables.map((each) => [each.name, each])) };
  }

  evaluate(expression, context = "repl", frame = 0) {
    return this.ask("evaluate", { expression, context, frameId: this.frames[frame].id });
  }
}
