package io.github.junitpry.internal.base.style;

/** The role of a piece of output, such as an error or a note. A {@link Theme} gives each role its colour. */
public enum Style {
    PLAIN,
    ERROR,
    NOTE,
    HEADING,
    MARKER,
    LINE_NUMBER,
    KEYWORD,
    TYPE,
    STRING,
    NUMBER,
    COMMENT
}
