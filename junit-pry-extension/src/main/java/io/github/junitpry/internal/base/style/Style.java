package io.github.junitpry.internal.base.style;

/** What a piece of output is. A {@link Theme} gives each its colour. */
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
