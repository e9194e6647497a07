"use strict";

/**
 * @typedef {[name: string, text: number, setAt: number]} Value
 * @typedef {{ moment: number, file: number, line: number, call: number, isTheStop: boolean, values: Value[] }} Step
 * @typedef {{ name: string, text: string, parent: number, calledAt: number }} Call
 */

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @type {{
 *   failure: string, trace: string, notes: string[], texts: string[], steps: Step[], calls: Call[],
 *   why: { moment: number, isSubject: boolean, text: string }[],
 *   files: { name: string, lines: Record<string, string> }[],
 * }}
 */
const data = JSON.parse(byId("data").textContent ?? "");
const steps = data.steps;
const slider = /** @type {HTMLInputElement} */ (byId("slider"));
const stepOfMoment = new Map(steps.flatMap((step, index) => (step.moment > 0 ? [[step.moment, index]] : [])));
const DEEPEST_INDENT = 16;
let current = 0;

/**
 * Text goes in as text, never as markup.
 *
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * A button that goes to a step, or plain text if the page has no such step.
 *
 * @param {string} className
 * @param {(() => number) | number | undefined} target
 * @param {...(Node | string)} children
 */
function leadingTo(className, target, ...children) {
  if (target === undefined) {
    return element("span", className === "link" ? "" : className, ...children);
  }
  const button = element("button", className, ...children);
  button.addEventListener("click", () => show(typeof target === "number" ? target : target()));
  return button;
}

/** @param {number | string} text */
function gutter(text) {
  return element("span", "number", String(text));
}

function drawFailure() {
  byId("title").textContent = document.title;
  byId("failure").textContent = data.failure;
  byId("trace").textContent = data.trace;
  byId("failure").hidden = byId("trace-part").hidden = data.failure === "";
  byId("notes").append(...data.notes.map((note) => element("li", "", note)));
  byId("why-part").hidden = data.why.length === 0;
  for (const { moment, isSubject, text } of data.why) {
    const row = isSubject
      ? element("span", "row subject", text)
      : leadingTo("row", stepOfMoment.get(moment), gutter(moment ? `@${moment}` : ""), text);
    const item = element("li", "", row);
    item.dataset.moment = String(moment || "");
    byId("why").append(item);
  }
}

/** Draws each call where it first shows, and returns its row. */
function drawCalls() {
  /** @type {Map<number, { item: HTMLElement, depth: number }>} */
  const rows = new Map();
  const firstSteps = new Map(steps.map((step, index) => /** @type {const} */ ([step.call, index])).reverse());
  for (const [index, step] of steps.entries()) {
    const undrawn = [];
    for (let call = step.call; call >= 0 && !rows.has(call); call = data.calls[call].parent) {
      undrawn.push(call);
    }
    for (const call of undrawn.reverse()) {
      const depth = (rows.get(data.calls[call].parent)?.depth ?? -1) + 1;
      const target = firstSteps.get(call) ?? index;
      const item = element(
        "li",
        "",
        leadingTo("row", target, "  ".repeat(Math.min(depth, DEEPEST_INDENT)) + data.calls[call].text),
      );
      rows.set(call, { item, depth });
      byId("calls").append(item);
    }
  }
  return rows;
}

/**
 * The last visit to a line before the current step, else the first after it.
 *
 * @param {number[]} visits
 */
function nearest(visits) {
  return visits.filter((index) => index < current).at(-1) ?? visits[0];
}

/** @param {number} file */
function drawFile(file) {
  const { name, lines } = data.files[file];
  /** @type {Map<number, number[]>} */
  const visits = new Map();
  steps.forEach(
    (step, index) =>
      step.file === file && (visits.get(step.line) ?? visits.set(step.line, []).get(step.line))?.push(index),
  );
  const items = Object.entries(lines).flatMap(([line, text], index) => {
    const ran = visits.get(Number(line));
    const item = element("li", "", leadingTo("row", ran && (() => nearest(ran)), gutter(line), text));
    item.dataset.line = line;
    return index > 0 && !(Number(line) - 1 in lines) ? [element("li", "gap", "\u22ef"), item] : [item];
  });
  byId("file").textContent = name;
  byId("source").dataset.file = String(file);
  byId("source").replaceChildren(
    ...(items.length > 0 ? items : [element("li", "gap", "This page has no source for this file.")]),
  );
}

/** @param {Step} step */
function drawValues(step) {
  const before = steps[neighbourInCall(-1) ?? current].values;
  const rows = step.values.map(([name, text, setAt]) => {
    const label = leadingTo("link", stepOfMoment.get(setAt), name);
    label.title = setAt ? `Set at @${setAt}` : "";
    const isSame = before.some((old) => old[0] === name && old[1] === text);
    return element("div", isSame ? "" : "changed", element("dt", "", label), element("dd", "", data.texts[text]));
  });
  byId("values").replaceChildren(...rows);

  const callers = [];
  for (let call = data.calls[step.call]; call.parent >= 0; call = data.calls[call.parent]) {
    const { parent, calledAt } = call;
    const target =
      step.moment === 0 && calledAt === 0
        ? steps.findIndex((each) => each.call === parent)
        : stepOfMoment.get(calledAt);
    callers.push(
      element(
        "li",
        "",
        element("span", "row", leadingTo("link", target === -1 ? undefined : target, data.calls[parent].name)),
      ),
    );
  }
  byId("stack").replaceChildren(...(callers.length > 0 ? callers : [element("li", "gap", "No line of the project.")]));
}

/**
 * The next step that way in the same call.
 *
 * @param {number} direction
 */
function neighbourInCall(direction) {
  for (let index = current + direction; steps[index]; index += direction) {
    if (steps[index].call === steps[current].call) {
      return index;
    }
  }
  return undefined;
}

/**
 * Marks a list's row, and brings it into view without moving the page. Only that row is in the order of Tab.
 *
 * @param {HTMLElement} list
 * @param {HTMLElement | null | undefined} item
 */
function mark(list, item) {
  list.querySelector("[aria-current]")?.removeAttribute("aria-current");
  item?.setAttribute("aria-current", "true");
  if (item && list.classList.contains("pane")) {
    list.querySelectorAll("button:not([tabindex='-1'])").forEach((button) => button.setAttribute("tabindex", "-1"));
    item.querySelector("button")?.removeAttribute("tabindex");
    if (
      item.offsetTop < list.scrollTop + item.offsetHeight ||
      item.offsetTop > list.scrollTop + list.clientHeight - 2 * item.offsetHeight
    ) {
      list.scrollTop = item.offsetTop - list.clientHeight / 2;
    }
  }
}

/** @param {number} index */
function show(index) {
  const focused = document.activeElement;
  current = Math.max(0, Math.min(steps.length - 1, index));
  const step = steps[current];
  const hasFailed = step.isTheStop && data.failure !== "";
  const when = hasFailed ? "The failure" : step.moment ? `@${step.moment}` : step.isTheStop ? "The stop" : "A caller";
  const where = `${when} in ${data.calls[step.call].name}`;
  slider.value = String(current);
  slider.setAttribute("aria-valuetext", `${where}, line ${step.line}`);
  byId("where").textContent = where;
  if (byId("source").dataset.file !== String(step.file)) {
    drawFile(step.file);
  }
  /** @type {HTMLElement | null} */
  const line = byId("source").querySelector(`[data-line="${step.line}"]`);
  line?.classList.toggle("failed", hasFailed);
  mark(byId("source"), line);
  mark(byId("calls"), callRows.get(step.call)?.item);
  mark(byId("why"), /** @type {HTMLElement | null} */ (byId("why").querySelector(`[data-moment="${step.moment}"]`)));
  drawValues(step);
  if (focused && !focused.isConnected) {
    slider.focus({ preventScroll: true });
  }
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const rowStep = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  const list = document.activeElement?.closest("ol.pane");
  if (event.altKey || event.ctrlKey || event.metaKey) {
    return;
  } else if (direction) {
    show((event.shiftKey ? neighbourInCall(direction) : undefined) ?? current + direction);
  } else if (event.key === "Home" || event.key === "End") {
    show(event.key === "Home" ? 0 : steps.length - 1);
  } else if (rowStep && list) {
    const buttons = [...list.querySelectorAll("button")];
    buttons[buttons.findIndex((button) => button === document.activeElement) + rowStep]?.focus();
  } else {
    return;
  }
  event.preventDefault();
}

drawFailure();
const callRows = drawCalls();
if (steps.length === 0) {
  ["time", "panes", "keys"].forEach((id) => (byId(id).hidden = true));
  byId("notes").append(element("li", "", "The failure came through no line of the project."));
} else {
  slider.max = String(steps.length - 1);
  slider.addEventListener("input", () => show(slider.valueAsNumber));
  byId("back").addEventListener("click", () => show(current - 1));
  byId("on").addEventListener("click", () => show(current + 1));
  document.addEventListener("keydown", onKey);
  show(steps.length - 1);
}
