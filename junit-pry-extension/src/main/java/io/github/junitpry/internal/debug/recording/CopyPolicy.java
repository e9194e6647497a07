package io.github.junitpry.internal.debug.recording;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.instrument.ProjectCode;
import io.github.junitpry.agent.weave.JdkClasses;
import io.github.junitpry.internal.debug.value.InternalAccess;
import io.github.junitpry.internal.debug.value.Mocks;
import io.github.junitpry.internal.java.context.GeneratedNames;
import java.lang.ref.Reference;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides for each object whether, and how, its past state can be rebuilt as a copy. */
public final class CopyPolicy {
    /** What. */
    public enum Kind {
        /** It never changes, or not in a way that matters, so the past shares it. */
        CONSTANT,
        /** Each change to its fields is in the log. */
        RECORDED,
        /** It is copied as it is now. */
        UNRECORDED,
        /** A copy would not work, or would be another thing: a file, a thread, a framework. It is shared as it is now. */
        OUTSIDE,
        /** Only Mockito's own object answers as a mock. */
        MOCK;

        public boolean isCopied() {
            return this == RECORDED || this == UNRECORDED;
        }
    }

    private static final Pattern CONSTANTS = Pattern.compile(
            "java\\.lang\\.(String|Boolean|Character|Byte|Short|Integer|Long|Float|Double|Class|Module|Package|StackTraceElement)"
                    + "|java\\.(math|time|lang\\.invoke|lang\\.reflect|nio\\.charset)\\..*|sun\\.nio\\.cs\\.[^$]*|java\\.net\\.UR[IL]"
                    + "|java\\.util\\.(Locale|UUID|Currency|regex\\.Pattern|logging\\..*)"
                    + "|(io\\.github\\.junitpry|org\\.slf4j|ch\\.qos\\.logback|org\\.apache\\.(logging|commons\\.logging))\\..*");

    /** What can change, in the packages whose other classes are constants. */
    private static final Pattern NOT_CONSTANTS =
            Pattern.compile("java\\..*(FormatterBuilder|Charset(En|De)coder|(Mutable|Volatile)CallSite|\\.LogRecord)");

    private static final Pattern FRAMEWORKS = Pattern.compile(
            "(org\\.junit|org\\.mockito|net\\.bytebuddy|org\\.hibernate(?!\\.collection)"
                    + "|org\\.springframework\\.(context|beans\\.factory|aop|orm|transaction|jdbc|test|data\\.(jpa|repository)))\\..*");

    private static final Pattern COPIED_OF_THE_JDK = Pattern.compile(
            "java\\.util\\.(?!WeakHashMap|Timer|ServiceLoader|Scanner|\\w*ResourceBundle)(concurrent\\.(atomic\\.|locks\\.)?|function\\.|stream\\.|regex\\.)?[^.]*"
                    + "|java\\.(text\\.|sql\\.(Date|Time)|io\\.(ByteArray|CharArray|String)|nio\\.Heap|lang\\.StringBu).*");

    private static final List<Class<?>> JVM_INTERNALS =
            List.of(Thread.class, ThreadGroup.class, ClassLoader.class, Reference.class, ClassValue.class);

    private final FieldLayouts layouts;
    private final ProjectCode project;
    private final Mocks mocks;
    private final Map<Class<?>, Kind> byClass = new HashMap<>();
    private final Set<Object> constants = Collections.newSetFromMap(new IdentityHashMap<>());

    public CopyPolicy(FieldLayouts layouts, ProjectCode project, Mocks mocks) {
        this.layouts = layouts;
        this.project = project;
        this.mocks = mocks;
    }

    public synchronized Kind of(Object object) {
        Class<?> type = object.getClass();
        if (type.isArray()) {
            return Array.getLength(object) == 0 ? Kind.CONSTANT : Kind.RECORDED;
        }
        Kind kind = byClass.get(type);
        if (kind == null) {
            kind = ofClass(type);
            byClass.put(type, kind);
        }
        if (object instanceof String || (object instanceof Number && InternalAccess.isJdk(type) && !kind.isCopied())) {
            return kind;
        }
        if (mocks.describe(object) != null) {
            return Kind.MOCK;
        }
        if (object instanceof Enum<?>) {
            return kind == Kind.RECORDED && hasState(object) ? kind : Kind.CONSTANT;
        }
        if (constants.contains(object)) {
            return kind == Kind.UNRECORDED && hasAssignableFields(type) ? Kind.OUTSIDE : Kind.CONSTANT;
        }
        return kind;
    }

    private Kind ofClass(Class<?> type) {
        if (CONSTANTS.matcher(type.getName()).matches()
                && !NOT_CONSTANTS.matcher(type.getName()).matches()
                && !project.contains(type)) {
            return Kind.CONSTANT;
        }
        boolean isShared = (InternalAccess.isJdk(type) && !type.isHidden() && !Throwable.class.isAssignableFrom(type))
                ? !COPIED_OF_THE_JDK.matcher(type.getName()).matches() || Executor.class.isAssignableFrom(type)
                : FRAMEWORKS.matcher(type.getName()).matches()
                        && !project.contains(type)
                        && !Throwable.class.isAssignableFrom(type);
        if (ThreadLocal.class.isAssignableFrom(type)) {
            return Kind.UNRECORDED;
        }
        if (!layouts.isKnown(type) || JVM_INTERNALS.stream().anyMatch(each -> each.isAssignableFrom(type))) {
            return Kind.OUTSIDE;
        }
        if (layouts.of(type).isEmpty()) {
            return Kind.CONSTANT;
        }
        if (isShared) {
            return Kind.OUTSIDE;
        }
        keepSingletonsOf(type);
        return layouts.of(type).stream().allMatch(part -> isRecorded(part) && !hasUnwovenWriter(type, part))
                ? Kind.RECORDED
                : Kind.UNRECORDED;
    }

    private boolean hasAssignableFields(Class<?> type) {
        return layouts.of(type).stream().anyMatch(part -> !part.isFinal());
    }

    /** A library's subclass can write the protected fields of a container, as those of {@code Vector}. */
    private boolean hasUnwovenWriter(Class<?> type, FieldLayouts.Part part) {
        Class<?> base = requireNonNullElse(libraryBaseOf(type), type);
        return !InternalAccess.isJdk(base)
                && Modifier.isProtected(part.field().getModifiers())
                && !part.isFinal()
                && InternalAccess.isJdk(part.field().getDeclaringClass())
                // It only counts changes, for iterators to notice.
                && !part.field().getName().equals("modCount");
    }

    /** Whether the log has each change to a field. A library's array may change with no word of it. */
    public boolean isRecorded(FieldLayouts.Part part) {
        Class<?> holder = part.field().getDeclaringClass();
        return isWoven(holder)
                || JdkClasses.isRecorded(holder)
                || holder == Throwable.class
                || holder == Enum.class
                || holder.isHidden()
                || (part.isFinal() && !part.field().getType().isArray());
    }

    /** The library's class that a class of the project extends; null for any other class. */
    public @Nullable Class<?> libraryBaseOf(Class<?> type) {
        Class<?> base = type;
        while (base != null && isWoven(base)) {
            base = base.getSuperclass();
        }
        return base == type ? null : base;
    }

    private boolean isWoven(Class<?> type) {
        return project.contains(type) || GeneratedNames.isGenerated(type.getName());
    }

    /** A library reads its own static fields as they are, and may compare with them. */
    private void keepSingletonsOf(Class<?> type) {
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            for (Class<?> holder : new HashSet<>(List.of(each, each.getNestHost()))) {
                for (FieldLayouts.Part part :
                        isWoven(holder) ? List.<FieldLayouts.Part>of() : layouts.staticsOf(holder)) {
                    Object value = part.isReference() && part.isFinal() ? layouts.read(holder, part) : null;
                    if (value != null
                            && !value.getClass().isArray()
                            && value.getClass().getNestHost() == holder.getNestHost()) {
                        constants.add(value);
                    }
                }
            }
        }
    }

    /** A copy of a constant is not the one that {@code valueOf} gives, so only those that can change are copied. */
    private boolean hasState(Object constant) {
        return layouts.of(constant.getClass()).stream()
                .filter(part -> part.field().getDeclaringClass() != Enum.class)
                .anyMatch(part -> !part.isFinal() || isMutableContainer(layouts.read(constant, part)));
    }

    private static boolean isMutableContainer(@Nullable Object value) {
        return value != null
                && JdkClasses.isRecorded(value.getClass())
                && !value.getClass().getName().matches(".*\\.((Immutable)?Collections|Arrays|Optional).*");
    }
}
