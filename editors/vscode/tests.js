"use strict";

const COMMENTS_AND_STRINGS =
  /\/\/.*|\/\*[\s\S]*?\*\/|"""[\s\S]*?"""|`[^`\n]*`|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])+'/g;
const TEST_ANNOTATION = /@(?:[\w.]+\.)?(?:Test|ParameterizedTest|RepeatedTest|TestFactory|TestTemplate)\b/g;
const NEXT_PART = /@[\w.]+|[()]|`[^`\n]+`|[\p{L}\p{N}_$]+|[{;=]/gu;

/**
 * Finds the test methods of a Java or Kotlin source by their annotations.
 *
 * @param {string} source
 * @returns {{ name: string, offset: number }[]} each with the place of its annotation
 */
function testsIn(source) {
  const code = source.replace(COMMENTS_AND_STRINGS, (part) => (part.startsWith("`") ? part : " ".repeat(part.length)));
  return [...code.matchAll(TEST_ANNOTATION)].flatMap(({ index }) => {
    const name = methodAfter(code, index);
    return name === undefined ? [] : [{ name, offset: index }];
  });
}

/**
 * The name before the first bracket that belongs to no annotation.
 *
 * @param {string} code
 * @param {number} offset
 */
function methodAfter(code, offset) {
  let depth = 0;
  let before = "";
  for (const [part] of code.slice(offset).matchAll(NEXT_PART)) {
    if (depth === 0 && part === "(" && !before.startsWith("@")) {
      return before.replaceAll("`", "");
    }
    if (depth === 0 && "{;=".includes(part)) {
      return undefined;
    }
    depth += part === "(" ? 1 : part === ")" ? -1 : 0;
    before = part;
  }
  return undefined;
}

module.exports = { testsIn };
